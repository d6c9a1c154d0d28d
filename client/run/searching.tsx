import type { SearchIndexState } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { useApi, usePolling } from '../api/use-api.js';
import { useRun } from './context.js';

const ASK_EVERY_MS = 500;

/** Stands in for the number of matches. The first search of a large corpus waits for its index, and says so. */
export function Searching() {
  const { place, path } = useRun();
  const index = useApi<SearchIndexState>((place.q || place.match) && !offline ? path(['search-index']) : undefined);
  const progress = index.answer?.progress ?? 1;
  usePolling(index, progress < 1, ASK_EVERY_MS);
  if (progress === 1) return <>Searching…</>;
  return (
    <>
      Indexing the documents for the first search… <span aria-hidden="true">{Math.floor(100 * progress)}%</span>
    </>
  );
}
