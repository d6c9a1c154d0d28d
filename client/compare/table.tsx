import type { ComparisonState } from '../../server/http/api-types.js';
import { Icon } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { tooltip } from '../parts/tooltip.js';
import { adjust, here, usePlace } from '../place.js';
import { isUnderWay } from '../start/job-page.js';
import type { Measure } from './measures.js';
import { tickedIn } from './pair-bar.js';
import { tick } from './plan.js';
import { bestRows, cutOf, rowTitle, sortRows, type Row } from './rows.js';

export function ResultsTable({ rows, measures, state }: { rows: Row[]; measures: Measure[]; state: ComparisonState }) {
  const { sort } = usePlace();
  const sorted = sortRows(rows, measures, sort);
  const best = measures.map((measure) => bestRows(rows, measure));
  const working = !!state.job && isUnderWay(state.job);
  const lines = (supervised: boolean) =>
    sorted
      .filter((row) => row.supervised === supervised)
      .map((row) => <Line key={row.at} {...{ row, measures, best, working }} />);
  return (
    <div class="results" role="region" aria-label="Results" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <Heading column="method" name="Method" />
            <Heading column="k" name="k" about="The number of topics asked for." />
            {measures.map(({ key, name, about, better }) => (
              <Heading key={key} column={key} name={name} about={about} falling={better > 0} />
            ))}
            <th scope="col">
              <span>Threads</span>
            </th>
          </tr>
        </thead>
        <tbody>{lines(false)}</tbody>
        {rows.some(({ supervised }) => supervised) && (
          <tbody>
            <tr class="apart">
              <th scope="rowgroup" colSpan={measures.length + 3}>
                <span>Supervised: these saw some of the classes, and are scored on the other documents only</span>
              </th>
            </tr>
            {lines(true)}
          </tbody>
        )}
      </table>
    </div>
  );
}

function Heading({
  column,
  name,
  about,
  falling = false,
}: {
  column: string;
  name: string;
  about?: string;
  falling?: boolean;
}) {
  const { sort } = usePlace();
  const sorted = sort === column || sort === `-${column}`;
  return (
    <th scope="col" aria-sort={sorted ? (falling === (sort === column) ? 'descending' : 'ascending') : undefined}>
      <button
        onClick={() => adjust(here({ sort: sort === column ? `-${column}` : column }))}
        {...(about && tooltip(() => about))}
      >
        {name}
        <Icon name="right" />
      </button>
    </th>
  );
}

function Line({ row, measures, best, working }: { row: Row; measures: Measure[]; best: Row[][]; working: boolean }) {
  const ticked = tickedIn(usePlace());
  const { method, name, k, runs, pending, error, threads } = row;
  const failure = error !== null && (
    <span class="failure">
      <Icon name="warning" />
      {runs.length > 0 ? 'A seed failed' : 'Failed'}: {error}
    </span>
  );
  return (
    <>
      <tr class={ticked.includes(row.at) ? 'ticked' : undefined}>
        <th scope="row">
          <label class="check">
            <input
              type="checkbox"
              aria-label={`Choose ${rowTitle(row)}`}
              disabled={runs.length === 0}
              checked={ticked.includes(row.at)}
              onChange={() => adjust(here({ ticked: tick(ticked, row.at).join() || undefined }))}
            />
            <span>
              {method} <span class="row-options">{name.slice(method.length + 1).replaceAll(':', ' ')}</span>
            </span>
          </label>
          <div class="row-runs">
            {runs.map((run) => (
              <Link key={run} to={{ run, cut: cutOf(row) }}>
                {run}
              </Link>
            ))}
            {runs.length > 0 && pending > 0 && <span>{pending} to come</span>}
          </div>
        </th>
        <td>
          {k}
          {row.cut && <small title="Cut from a larger tree; the time is that of the whole tree.">cut</small>}
        </td>
        {runs.length === 0 ? (
          <td class="words" colSpan={measures.length + 1}>
            {failure || <span class="muted">{working ? 'To come…' : 'Not run yet'}</span>}
          </td>
        ) : (
          <>
            {measures.map((measure, column) => (
              <Figure key={measure.key} row={row} measure={measure} isBest={best[column].includes(row)} />
            ))}
            <td>{threads.join(', ')}</td>
          </>
        )}
      </tr>
      {runs.length > 0 && failure && (
        <tr class="continued">
          <td class="words" colSpan={measures.length + 3}>
            {failure}
          </td>
        </tr>
      )}
    </>
  );
}

function Figure({ row, measure: { key, of, format }, isBest }: { row: Row; measure: Measure; isBest: boolean }) {
  const spread = of(row);
  // Stability is measured on pairs of runs, and two runs make only one.
  const varies = row.runs.length > (key === 'stability' ? 2 : 1);
  if (!spread) return <td class="muted">–</td>;
  return (
    <td>
      {isBest ? (
        <strong class="best">
          {format(spread.mean)}
          <span class="spoken"> (best)</span>
        </strong>
      ) : (
        format(spread.mean)
      )}
      {varies && <small> ± {format(spread.sd)}</small>}
    </td>
  );
}
