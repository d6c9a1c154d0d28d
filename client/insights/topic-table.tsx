import type { ComponentChildren } from 'preact';
import { topicsAt } from '../../pipeline/charts/levels.js';
import type { TopicInsight } from '../../pipeline/insights/insights.js';
import { figure, percent, points, signed } from '../../pipeline/insights/summary.js';
import { number, width } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { here, withTopic } from '../place.js';
import { useRun } from '../run/context.js';
import { colourOf } from '../tree/model.js';
import { Sparkline } from './sparkline.js';
import { levelOf, type Found } from './use-insights.js';

interface Column {
  key: string;
  heading: string;
  /** What it is sorted by. Topics without it come last, either way. */
  value: (topic: TopicInsight) => number | string | null | undefined;
  cell: (topic: TopicInsight) => ComponentChildren;
}

/** An estimate over its interval. Only a significant one gets a mark. */
const Estimate = ({ value, low, high, mark }: { value: string; low: string; high: string; mark: string | false }) => (
  <span class={mark ? 'estimate significant' : 'estimate'}>
    <span>
      {mark && (
        <span role="img" aria-label="significant">
          {mark}{' '}
        </span>
      )}
      {value}
    </span>
    <small>
      {low} to {high}
    </small>
  </span>
);
const arrow = (value: number) => (value > 0 ? '▲' : '▼');
const times = (lift: number) => lift.toFixed(1);

function columnsOf({ time, score, crosstabs, mentions }: Found, largest: number): Column[] {
  const columns: (Column | null | false)[] = [
    {
      key: 'label',
      heading: 'Topic',
      value: ({ label }) => label,
      cell: ({ id, label, junk }) => (
        <Link to={withTopic(id)}>
          <span class="dot" /> {junk ? `${label} (junk)` : label}
        </Link>
      ),
    },
    {
      key: 'size',
      heading: mentions ? 'Mentions' : 'Documents',
      value: ({ size }) => size,
      cell: ({ size }) => number(size),
    },
    {
      key: 'share',
      heading: 'Share',
      value: ({ share }) => share,
      cell: ({ share }) => (
        <>
          {percent(share)}
          <span class="share-bar" style={{ width: width(share, largest) }} />
        </>
      ),
    },
    time && {
      key: 'trend',
      heading: 'Trend, in points',
      value: ({ trend }) => trend?.change,
      cell: (topic) => {
        const { trend } = topic;
        return (
          <span class="trend">
            <Sparkline topic={topic} time={time} />
            {trend && (
              <Estimate
                value={points(trend.change)}
                low={points(trend.low)}
                high={points(trend.high)}
                mark={trend.significant && arrow(trend.change)}
              />
            )}
          </span>
        );
      },
    },
    score && {
      key: 'mean',
      heading: `Mean ${score.column}`,
      value: ({ score }) => score?.mean,
      cell: ({ score }) => (typeof score?.mean === 'number' ? figure(score.mean) : '–'),
    },
    score && {
      key: 'difference',
      heading: 'Against the rest',
      value: ({ score }) => score?.difference,
      cell: ({ score }) =>
        typeof score?.difference === 'number' ? (
          <Estimate
            value={signed(score.difference)}
            low={signed(score.low!)}
            high={signed(score.high!)}
            mark={score.significant && arrow(score.difference)}
          />
        ) : (
          '–'
        ),
    },
    crosstabs.length > 0 && {
      key: 'segment',
      heading: 'Strongest segment',
      value: ({ segments }) => segments.at(0)?.lift,
      cell: ({ segments: [top] }) =>
        top ? (
          <span class="segment">
            <Estimate
              value={`${times(top.lift)}×`}
              low={times(top.low)}
              high={times(top.high)}
              mark={top.significant && '▲'}
            />
            <span class={top.significant ? 'significant' : undefined} title={`${top.column}: ${top.value}`}>
              <span>{top.value}</span>
              <small>{top.column}</small>
            </span>
          </span>
        ) : (
          '–'
        ),
    },
  ];
  return columns.filter((column) => !!column);
}

export function TopicTable({ found }: { found: Found }) {
  const { place, tree } = useRun();
  const topics = topicsAt(found, levelOf(place));
  const columns = columnsOf(found, topics[0]?.share ?? 0);
  const sorted = columns.find(({ key }) => key === place.sort?.replace(/^-/, '')) ?? columns[2];
  const isTurned = place.sort === `-${sorted.key}`;
  const isAscending = (sorted.key === 'label') !== isTurned;
  topics.sort((first, second) => {
    const [a, b] = [sorted.value(first) ?? null, sorted.value(second) ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return (isAscending ? 1 : -1) * (typeof a === 'string' ? a.localeCompare(String(b)) : a - Number(b));
  });
  const { time, score, crosstabs, weightColumn, answered } = found;
  return (
    <>
      <div class="topic-table" role="group" aria-label="Table of topics" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ key, heading }) => (
                <th
                  key={key}
                  scope="col"
                  class={`of-${key}`}
                  aria-sort={key !== sorted.key ? undefined : isAscending ? 'ascending' : 'descending'}
                >
                  <Link to={here({ sort: key === sorted.key && !isTurned ? `-${key}` : key })} title={heading}>
                    {heading}
                  </Link>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {topics.map((topic) => (
              <tr key={topic.id} style={colourOf(tree.find(topic.id))}>
                {columns.map(({ key, cell }, at) => {
                  const Cell = at === 0 ? 'th' : 'td';
                  return (
                    <Cell key={key} scope={at === 0 ? 'row' : undefined} class={`of-${key}`}>
                      {cell(topic)}
                    </Cell>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="muted small">
        {[
          `Shares are of the ${number(answered)} answered documents${weightColumn ? `, weighted by ${weightColumn}` : ''}.`,
          time &&
            `The trend is the fitted change in share from ${time.points[0].label} to ${time.points.at(-1)!.label}; partial periods are dashed.`,
          score && `The mean of ${score.column} is ${figure(score.mean)}.`,
          crosstabs.length > 0 && '2× means twice as common in the segment as overall.',
          time || score || crosstabs.length > 0
            ? 'Under each figure is its 95% interval. ▲ and ▼ mark what survives a correction for the number of comparisons (Holm, 5%).'
            : 'With a column of dates, scores or segments, this table also compares the topics by them.',
        ]
          .filter(Boolean)
          .join(' ')}
      </p>
    </>
  );
}
