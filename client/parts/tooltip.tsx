import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';

const WIDTH = 280;
const ROOM_BELOW = 130;

interface Tip {
  x: number;
  y: number;
  content: ComponentChildren;
}

let setTip: (tip?: Tip) => void = () => {};
const hide = () => setTip(undefined);

/** Props that give an element a tooltip, on hover and on keyboard focus. */
export const tooltip = (content: () => ComponentChildren) => ({
  onPointerMove: ({ clientX, clientY, pointerType }: PointerEvent) => {
    if (pointerType !== 'touch') setTip({ x: clientX, y: clientY, content: content() });
  },
  onPointerLeave: hide,
  onFocus: ({ currentTarget }: FocusEvent) => {
    const element = currentTarget as Element;
    const { left, top, height } = element.getBoundingClientRect();
    if (element.matches(':focus-visible')) setTip({ x: left, y: top + Math.min(height, 40), content: content() });
  },
  onBlur: hide,
});

/** The page's one tooltip. */
export function Tooltip() {
  const [tip, set] = useState<Tip>();
  useEffect(() => {
    setTip = set;
    const abort = new AbortController();
    const options = { capture: true, signal: abort.signal };
    for (const event of ['click', 'wheel', 'popstate']) addEventListener(event, hide, options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && hide(), options);
    return () => abort.abort();
  }, []);
  if (!tip) return null;
  const left = Math.max(8, Math.min(tip.x + 12, innerWidth - WIDTH - 8));
  const side =
    tip.y + ROOM_BELOW < innerHeight ? { top: `${tip.y + 16}px` } : { bottom: `${innerHeight - tip.y + 12}px` };
  return (
    <div class="tooltip" role="tooltip" style={{ left: `${left}px`, maxWidth: `${WIDTH}px`, ...side }}>
      {tip.content}
    </div>
  );
}
