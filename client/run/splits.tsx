import { max } from 'd3';
import { useState } from 'preact/hooks';
import { descendants, type Branch } from '../../pipeline/layout/branches.js';
import { MARGIN, placeBranches, ROW } from '../../pipeline/layout/splits-layout.js';
import { counted, number } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { moveAmongLinks, tabStopAmong } from '../parts/one-tab-stop.js';
import { withTopic } from '../place.js';
import { colourOf, matchesIn, searchedIn } from '../tree/model.js';
import { useRun } from './context.js';
import { topicTip } from './topic-tip.js';

const LETTER_WIDTH = 7.2;

/** Every split of the tree, as nodes and links. */
export function Splits() {
  const view = useRun();
  const { tree, selected, matches } = view;
  const branches = descendants(tree.fitted);
  const [focused, setFocused] = useState<string>();
  const tabStop = tabStopAmong(
    branches.map(({ node }) => node.id),
    focused,
    selected.id,
  );
  const spots = placeBranches(tree.fitted, branches);
  const scoreOf = ({ node }: Branch) =>
    node.score === null ? '' : Number(node.score.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
  const width = max(branches, (branch) => spots.get(branch)!.x + (branch.node.label.length + 20) * LETTER_WIDTH)!;

  return (
    <div
      class="splits"
      onKeyDown={moveAmongLinks}
      onFocusIn={({ target }) => setFocused((target as HTMLElement).dataset.id)}
    >
      <svg width={width} height={branches.length * ROW + MARGIN} role="group" aria-label="The tree of splits">
        {branches.flatMap((branch) =>
          branch.children.map((child) => {
            const [from, to] = [spots.get(branch)!, spots.get(child)!];
            const bend = Math.sign(to.y - from.y) * 8;
            const d = `M${from.x},${from.y}V${to.y - bend}q0,${bend} 8,${bend}H${to.x}`;
            return <path key={child.node.id} d={d} style={colourOf(tree.find(child.node.id))} />;
          }),
        )}
        {branches.map((branch) => {
          const item = tree.find(branch.node.id)!;
          const { x, y } = spots.get(branch)!;
          const order = branch.children.length > 0 && branch.node.split !== null ? branch.node.split + 1 : undefined;
          const matched = matches && matchesIn(item, matches);
          const about =
            order &&
            `Split ${order}${scoreOf(branch) && `, score ${scoreOf(branch)}`}${branch.node.outliers ? `, ${counted(branch.node.outliers, 'outlier')}` : ''}`;
          return (
            <Link
              key={item.id}
              to={withTopic(item.id)}
              class={`${order ? 'split' : 'leaf'} ${matched === 0 ? 'unmatched' : ''}`}
              style={colourOf(item)}
              data-id={item.id}
              // Within SVG the attribute's letter case counts.
              {...{ tabindex: item.id === tabStop ? 0 : -1 }}
              aria-current={item === selected ? 'true' : undefined}
              {...topicTip(item, view, about || undefined)}
            >
              <rect x={x - 14} y={y - ROW / 2 + 1} width={width - x + 12} height={ROW - 2} rx={6} />
              <circle cx={x} cy={y} r={order ? 11 : 5} />
              {order && (
                <text class="order" x={x} y={y}>
                  {order}
                </text>
              )}
              <text x={x + (order ? 17 : 11)} y={y}>
                {order && scoreOf(branch) && <tspan class="score">score {scoreOf(branch)} · </tspan>}
                <tspan class="label">{item.label}</tspan>
                {!order && (
                  <tspan class="count" dx={6}>
                    {matched === undefined ? number(item.size) : `${number(matched)} of ${number(searchedIn(item))}`}
                  </tspan>
                )}
              </text>
            </Link>
          );
        })}
      </svg>
    </div>
  );
}
