import { useState } from 'preact/hooks';
import type { Breakdown as Counts, Facets } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { useApi } from '../api/use-api.js';
import { columnChoices } from '../parts/column-names.js';
import { number, percent, width } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Pager } from '../parts/pager.js';
import { Select } from '../parts/select.js';
import { Loaded } from '../parts/states.js';
import { Unlisted } from '../parts/unlisted.js';
import { byConditions, conditionsOf, go, here, withValue } from '../place.js';
import { useRun } from '../run/context.js';
import { NoDocuments } from './document-cards.js';
import { scopeOf } from './scope.js';

const PAGE_SIZE = 20;

/** How the topic divides by any column, beside how the whole corpus does. */
export function Breakdown() {
  const { place, path, report } = useRun();
  const facets = useApi<Facets>(path(['facets']));
  return (
    <Loaded from={facets}>
      {({ columns }) => {
        const names = columns.map(({ name }) => name);
        const by = names.find((name) => name === place.by) ?? names[0];
        return (
          <>
            <Select
              label="By the column"
              value={by}
              choices={columnChoices(report, names)}
              onChange={(by) => go(here({ by }))}
            />
            <Values key={by} by={by} />
          </>
        );
      }}
    </Loaded>
  );
}

function Values({ by }: { by: string }) {
  const view = useRun();
  const [page, setPage] = useState(1);
  // A filter on this very column would leave one bar.
  const scope = { ...scopeOf(view), ...byConditions(conditionsOf(view.place).set(by, [])) };
  const counts = useApi<Counts>(
    view.path(['breakdown'], { ...scope, by, grouped: true, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE }),
  );
  return (
    <Loaded from={counts}>
      {({ inScope, inCorpus, distinct, type, values, unlisted }) => {
        if (inScope === 0) return <NoDocuments />;
        const longest = Math.max(...values.flatMap((value) => [value.inScope / inScope, value.inCorpus / inCorpus]));
        const compared = inScope < inCorpus;
        return (
          <>
            <p class="legend">
              <span>
                <i class="part" /> Share of these documents
              </span>
              {compared && (
                <span>
                  <i class="all" /> Share of {offline ? 'all in this file' : 'the whole corpus'}
                </span>
              )}
            </p>
            <ol class="bars values">
              {values.map((counted) => (
                <li key={counted.value}>
                  <Link
                    to={withValue(by, counted.value, { tab: 'documents' })}
                    title={`${counted.value.slice(0, 200)}: ${number(counted.inScope)} here, ${number(counted.inCorpus)} in all`}
                  >
                    <span class="name" dir="auto">
                      {counted.value || <em>blank</em>}
                    </span>
                    <span class="track">
                      <span class="part" style={{ width: width(counted.inScope / inScope, longest) }} />
                      {compared && <span class="all" style={{ width: width(counted.inCorpus / inCorpus, longest) }} />}
                    </span>
                    <span class="count">
                      <b>{percent(counted.inScope, inScope)}</b>
                      {compared && <span>{percent(counted.inCorpus, inCorpus)}</span>}
                    </span>
                  </Link>
                </li>
              ))}
            </ol>
            {type === 'list' && (
              <p class="muted small">A document can have several of these, so the shares may pass 100% together.</p>
            )}
            <Unlisted documents={unlisted} />
            <Pager page={page} size={PAGE_SIZE} total={distinct} onPage={setPage} />
          </>
        );
      }}
    </Loaded>
  );
}
