import { useMemo } from 'preact/hooks';
import { fitText } from '../../pipeline/layout/fit-text.js';
import { HEADING_HEIGHT, layOutMap, type Cell } from '../../pipeline/layout/map-layout.js';
import { counted, number, width as barWidth } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { useSize } from '../parts/use-size.js';
import { withTopic } from '../place.js';
import { colourOf, isTopic, matchesIn, searchedIn, type Item } from '../tree/model.js';
import { useRun } from './context.js';
import { topicTip } from './topic-tip.js';

export function Treemap({ top }: { top: Item }) {
  const { ref, width, height } = useSize();
  const cells = useMemo(() => (width > 0 ? layOutMap(top, { x: 0, y: 0, width, height }) : []), [top, width, height]);
  return (
    <div ref={ref} class="treemap">
      {cells.map((cell) => (
        <MapCell key={cell.item.id} {...cell} />
      ))}
    </div>
  );
}

function MapCell({ item, x, y, width, height, depth, open }: Cell) {
  const view = useRun();
  const { selected, matches } = view;
  const matched = matches && matchesIn(item, matches);
  const branches = item.children.length > 0;
  const kinds = { open, closed: branches && !open, aside: !isTopic(item), unmatched: matched === 0 };
  const count = matched === undefined ? number(item.size) : `${number(matched)} of ${number(searchedIn(item))}`;
  const text = open ? { size: 13, lines: 1, count: width > 200, termLines: 0 } : fitText(item.label, width, height);
  const unsaid = item.terms.filter((term) => !item.label.toLowerCase().includes(term));

  return (
    <Link
      to={withTopic(item.id, branches ? { zoom: item.id, pane: 'picture' } : {})}
      class={['cell', ...Object.keys(kinds).filter((kind) => kinds[kind as keyof typeof kinds])].join(' ')}
      style={{
        ...colourOf(item),
        '--heading': `${HEADING_HEIGHT}px`,
        '--depth': String(depth),
        left: `${x}px`,
        top: `${y}px`,
        width: `${width}px`,
        height: `${height}px`,
        zIndex: depth,
      }}
      data-id={item.id}
      aria-label={text ? undefined : `${item.label}, ${counted(item.size, 'document')}`}
      aria-current={item === selected ? 'true' : undefined}
      {...topicTip(item, view)}
    >
      {!open && !!matched && <span class="matched" style={{ height: barWidth(matched, searchedIn(item)) }} />}
      {text && (
        <span class="words">
          <span class="label" style={{ fontSize: `${text.size}px`, '--lines': String(text.lines) }}>
            {item.label}
          </span>
          {text.count && <span class="count">{count}</span>}
          {text.termLines > 0 && (
            <span class="terms" style={{ '--lines': String(text.termLines) }}>
              {unsaid.slice(0, 3 * text.termLines).join(', ')}
            </span>
          )}
        </span>
      )}
    </Link>
  );
}
