import { useMemo, useState } from 'preact/hooks';
import { fitText, roughWidth } from '../../pipeline/layout/fit-text.js';
import { HEADING_HEIGHT, layOutMap, type Cell } from '../../pipeline/layout/map-layout.js';
import { shadeScale } from '../../pipeline/layout/shades.js';
import { counted, number } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { moveAmongLinks, tabStopAmong } from '../parts/one-tab-stop.js';
import { useSize } from '../parts/use-size.js';
import { withTopic } from '../place.js';
import { colourOf, isTopic, matchesIn, searchedIn, type Item } from '../tree/model.js';
import { useRun } from './context.js';
import { topicTip } from './topic-tip.js';

export function Treemap({ top }: { top: Item }) {
  const { ref, width, height } = useSize();
  const cells = useMemo(() => (width > 0 ? layOutMap(top, { x: 0, y: 0, width, height }) : []), [top, width, height]);
  const { selected, matches } = useRun();
  const [focused, setFocused] = useState<string>();
  const tabStop = tabStopAmong(
    cells.map(({ item }) => item.id),
    focused,
    selected.id,
  );
  const shareOf = ({ item }: Cell) => (matches ? matchesIn(item, matches) / searchedIn(item) : 0);
  const scale = matches && shadeScale(cells.filter(({ open }) => !open).map(shareOf));
  return (
    <>
      <div
        ref={ref}
        class="treemap"
        onKeyDown={moveAmongLinks}
        onFocusIn={({ target }) => setFocused((target as HTMLElement).dataset.id)}
      >
        {cells.map((cell) => (
          <MapCell
            key={cell.item.id}
            {...cell}
            shade={scale?.shadeOf(shareOf(cell))}
            isTabStop={cell.item.id === tabStop}
          />
        ))}
      </div>
      {scale && (
        <p class="legend shades">
          <span>Share of each topic that matches:</span>
          {scale.labels.map((label, shade) => (
            <span key={label}>
              <i class={shade ? 'shaded' : 'unmatched'} style={{ '--shade': String(shade) }} /> {label}
            </span>
          ))}
        </p>
      )}
    </>
  );
}

/** On a filtered map `shade` takes the place of the topic's own colour. */
function MapCell({
  item,
  x,
  y,
  width,
  height,
  depth,
  open,
  shade,
  isTabStop,
}: Cell & { shade?: number; isTabStop: boolean }) {
  const view = useRun();
  const { selected, matches } = view;
  const matched = matches && matchesIn(item, matches);
  const branches = item.children.length > 0;
  const count = matched === undefined ? number(item.size) : `${number(matched)} of ${number(searchedIn(item))}`;
  const headingSize = [13, 12, 11].find((size) => roughWidth(item.label, size) <= width - 18) ?? 10;
  const heading = {
    size: headingSize,
    lines: 2,
    count: roughWidth(item.label + count, 13) <= width - 26,
    termLines: 0,
  };
  const fitted = open ? undefined : fitText(item.label, width, height);
  const text = open ? heading : fitted;
  const kinds = {
    open,
    closed: branches && !open,
    aside: !isTopic(item),
    unmatched: matched === 0,
    shaded: !open && shade,
    tight: fitted?.tight,
    turned: fitted?.turned,
  };
  const unsaid = item.terms.filter((term) => !item.label.toLowerCase().includes(term));

  return (
    <Link
      to={withTopic(item.id, branches ? { zoom: item.id, pane: 'picture' } : {})}
      class={['cell', ...Object.keys(kinds).filter((kind) => kinds[kind as keyof typeof kinds])].join(' ')}
      style={{
        ...colourOf(matches ? undefined : item),
        '--shade': String(shade ?? 0),
        '--heading': `${HEADING_HEIGHT}px`,
        '--depth': String(depth),
        left: `${x}px`,
        top: `${y}px`,
        width: `${width}px`,
        height: `${height}px`,
        zIndex: depth,
      }}
      data-id={item.id}
      tabIndex={isTabStop ? 0 : -1}
      aria-label={text ? undefined : `${item.label}, ${counted(item.size, 'document')}`}
      aria-current={item === selected ? 'true' : undefined}
      {...topicTip(item, view)}
    >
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
