import type { Filter, Matches } from '../../server/http/api-types.js';
import { IN_SAMPLE } from '../api/report.js';
import type { Loading } from '../api/use-api.js';
import { counted, number } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { isFiltered, NO_FILTER, withFilter } from '../place.js';
import { searchedIn } from '../tree/model.js';
import { useRun } from './context.js';
import { Searching } from './searching.js';

/** The filters in force, each of which can be taken off, and how much they leave. */
export function FilterBar({ matching }: { matching: Loading<Matches> }) {
  const { place, tree } = useRun();
  if (!isFiltered(place)) return null;
  const { q, about, column, value, from, to } = place;
  const dates = from && to ? (from === to ? from : `${from} to ${to}`) : from ? `From ${from}` : to && `Until ${to}`;
  const chips: [string | undefined, Filter][] = [
    [q && `Search: ${q}`, { q: undefined }],
    [about && `About: ${about}`, { about: undefined }],
    [column && `${column}: ${value || '(blank)'}`, { column: undefined, value: undefined }],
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
            <Link key={text} class="chip" to={withFilter(without)} aria-label={`Remove the filter ${text}`}>
              <span>{text}</span> <Icon name="close" />
            </Link>
          ),
      )}
      <Link to={withFilter(NO_FILTER)}>Clear all</Link>
    </div>
  );
}
