import { useEffect, useRef, useState } from 'preact/hooks';
import { number, width } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { go, withTopic } from '../place.js';
import { colourOf, isTopic, matchesIn, pathTo, type Item } from '../tree/model.js';
import { useRun } from './context.js';
import { topicTip } from './topic-tip.js';

/** A tree with no more leaves than this starts with every branch open. */
const FITS_ON_A_SCREEN = 24;

/** The tree as an indented list, with the keys of the ARIA tree pattern. */
export function Outline() {
  const view = useRun();
  const { tree, selected, matches } = view;
  const [toggled, setToggled] = useState<Record<string, boolean>>({});
  const [focused, setFocused] = useState<string>();
  const list = useRef<HTMLDivElement>(null);
  const rowOf = (id: string) => list.current?.querySelector<HTMLElement>(`[data-id="${id}"]`);

  useEffect(() => {
    const above = pathTo(selected).slice(0, -1);
    setToggled((before) => ({ ...before, ...Object.fromEntries(above.map(({ id }) => [id, true])) }));
    const frame = requestAnimationFrame(() => rowOf(selected.id)?.scrollIntoView({ block: 'nearest' }));
    return () => cancelAnimationFrame(frame);
  }, [selected.id, selected.parent?.id]);

  const isOpen = (item: Item) => !item.parent || (toggled[item.id] ?? tree.fitted.leaves <= FITS_ON_A_SCREEN);
  const setOpen = ({ id }: Item, open: boolean) => setToggled({ ...toggled, [id]: open });
  const shown = (item: Item): Item[] => [item, ...(isOpen(item) ? item.children.flatMap(shown) : [])];
  const rows = shown(tree.root);
  const tabStop = rows.find(({ id }) => id === focused) ?? rows.find((row) => row === selected) ?? tree.root;

  const choose = (item: Item) => {
    if (item.children.length > 0) setOpen(item, item !== selected || !isOpen(item));
    go(withTopic(item.id));
  };

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const at = rows.indexOf(tabStop);
    const focus = (item?: Item) => item && rowOf(item.id)?.focus();
    const closable = tabStop.parent && tabStop.children.length > 0 && isOpen(tabStop);
    const keys: Record<string, () => void> = {
      ArrowDown: () => focus(rows[at + 1]),
      ArrowUp: () => focus(rows[at - 1]),
      ArrowRight: () => (isOpen(tabStop) ? focus(tabStop.children[0]) : setOpen(tabStop, true)),
      ArrowLeft: () => (closable ? setOpen(tabStop, false) : focus(tabStop.parent)),
      Home: () => focus(rows[0]),
      End: () => focus(rows.at(-1)),
      Enter: () => choose(tabStop),
      ' ': () => choose(tabStop),
    };
    if (keys[event.key]) keys[event.key]();
    else if (/^[\p{L}\d]$/u.test(event.key)) {
      const onwards = [...rows.slice(at + 1), ...rows.slice(0, at)];
      focus(onwards.find(({ label }) => label.toLowerCase().startsWith(event.key.toLowerCase())));
    } else return;
    event.preventDefault();
  };

  const amount = (item: Item) => (matches ? matchesIn(item, matches) : item.size);
  const largest = Math.max(...tree.root.children.map(amount));
  return (
    <div
      ref={list}
      class="outline"
      role="tree"
      aria-label="Topics"
      onKeyDown={onKeyDown}
      onFocusIn={({ target }) => setFocused((target as HTMLElement).dataset.id)}
    >
      {rows.map((item) => {
        const depth = pathTo(item).length;
        const branches = item.parent && item.children.length > 0;
        const siblings = item.parent?.children ?? [item];
        const toggle = (event: MouseEvent) => {
          if (!branches) return;
          event.stopPropagation();
          setOpen(item, !isOpen(item));
        };
        return (
          <div
            key={item.id}
            role="treeitem"
            class={[!isTopic(item) && 'aside', amount(item) === 0 && 'unmatched'].filter(Boolean).join(' ')}
            style={{ ...colourOf(item), '--indent': String(Math.max(0, depth - 2)) }}
            data-id={item.id}
            tabIndex={item === tabStop ? 0 : -1}
            aria-level={depth}
            aria-setsize={siblings.length}
            aria-posinset={siblings.indexOf(item) + 1}
            aria-selected={item === selected}
            aria-expanded={branches ? isOpen(item) : undefined}
            onClick={() => choose(item)}
            {...topicTip(item, view)}
          >
            {item.parent && (
              <span class="twisty" onClick={toggle}>
                {branches ? <Icon name="right" /> : <span class="dot" />}
              </span>
            )}
            <span class="label">{item.label}</span>
            <span class="count">
              {matches ? <b>{number(amount(item))}</b> : number(item.size)}
              {item.parent && (
                <span class="meter">
                  <span style={{ width: width(amount(item), largest) }} />
                </span>
              )}
            </span>
          </div>
        );
      })}
    </div>
  );
}
