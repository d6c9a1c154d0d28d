import { wantedInWords } from '../../pipeline/layout/conditions.js';
import type { Filter, Matches } from '../../server/http/api-types.js';
import { IN_SAMPLE } from '../api/report.js';
import type { Loading } from '../api/use-api.js';
import { counted, number } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { byConditions, conditionsOf, isFiltered, NO_FILTER, withFilter } from '../place.js';
import { searchedIn } from '../tree/model.js';
import { useRun } from './context.js';
import { Searching } from './searching.js';

/** The filters in force, each of which can be taken off, and how much they leave. */
export function FilterBar({ matching }: { matching: Loading<Matches> }) {
  const { place, tree } = useRun();
  if (!isFiltered(place)) return null;
  const { q, match, about, from, to } = place;
  const conditions = conditionsOf(place);
  const dates = from && to ? (from === to ? from : `${from} to ${to}`) : from ? `From ${from}` : to && `Until ${to}`;
  const chips: [string | undefined, Filter][] = [
    [q && `Search: ${q}`, { q: undefined }],
    [match && `Search: ${match}`, { match: undefined }],
    [about && `About: ${about}`, { about: undefined }],
    ...Array.from(conditions, ([column, wanted]): [string, Filter] => [
      `${column}: ${wantedInWords(wanted)}`,
      byConditions(new Map(conditions).set(column, [])),
    ]),
    [dates, { from: undefined, to: undefined }],
  ];
  const { answer, error, pending } = matching;
  return (
    <div class="filter-bar">
      <span role="status" class={error ? 'failed' : ''}>
        {error ??
          (pending || !answer ? (
            <Searching />
          ) : (
            `${number(answer.total)} of ${counted(searchedIn(tree.root), 'document')}${IN_SAMPLE} match`
          ))}
      </span>
      {chips.map(
        ([text, without]) =>
          text && (
            <Link
              key={text}
              class="chip"
              title={text}
              to={withFilter(without)}
              aria-label={`Remove the filter ${text}`}
            >
              <span>{text}</span> <Icon name="close" />
            </Link>
          ),
      )}
      <Link to={withFilter(NO_FILTER)}>Clear all</Link>
    </div>
  );
}
