import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Props {
  label: string;
  /** Each item's name and what it does. One that does not apply is left out. */
  items: Record<string, (() => void) | false | undefined>;
  disabled?: boolean;
  onOpen?: () => void;
  children?: ComponentChildren;
}

/** A button that opens a list of actions, with the keys of the ARIA menu pattern. */
export function Menu({ label, items, disabled, onOpen, children }: Props) {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const entries = () => [...root.current!.querySelectorAll<HTMLElement>('[role=menuitem]')];
  const close = () => {
    setOpen(false);
    root.current!.querySelector('button')!.focus();
  };
  useLayoutEffect(() => {
    if (!open) return undefined;
    onOpen?.();
    entries()[0]?.focus();
    const listening = new AbortController();
    const leave = ({ target }: Event) => root.current!.contains(target as Node) || setOpen(false);
    for (const event of ['pointerdown', 'focusin']) addEventListener(event, leave, listening);
    return () => listening.abort();
  }, [open]);

  const onKeyDown = (event: KeyboardEvent) => {
    const [all, step] = [entries(), { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (!open || !(step || event.key === 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (step) all.at((all.indexOf(event.target as HTMLElement) + step) % all.length)?.focus();
    else close();
  };
  return (
    <div ref={root} class="menu" onKeyDown={onKeyDown}>
      <button
        aria-haspopup="menu"
        aria-expanded={open}
        aria-disabled={disabled}
        onClick={() => setOpen(!open && !disabled)}
      >
        {children}
        {label}
      </button>
      {open && (
        <div role="menu" aria-label={label}>
          {Object.entries(items).map(
            ([name, act]) =>
              act && (
                <button
                  key={name}
                  role="menuitem"
                  tabIndex={-1}
                  onClick={() => {
                    close();
                    act();
                  }}
                >
                  {name}
                </button>
              ),
          )}
        </div>
      )}
    </div>
  );
}
