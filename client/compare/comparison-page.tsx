import type { ComparisonState } from '../../server/http/api-types.js';
import { apiPath } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useApi, usePolling } from '../api/use-api.js';
import { download } from '../export/download.js';
import { counted } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Select } from '../parts/select.js';
import { Loaded, Problem } from '../parts/states.js';
import { Tooltip } from '../parts/tooltip.js';
import { TopBar } from '../parts/top-bar.js';
import { adjust, here, usePlace } from '../place.js';
import { isUnderWay } from '../start/job-page.js';
import { ClassMap } from '../versus/class-map.js';
import { Charts } from './charts.js';
import { measuresOf, NMI } from './measures.js';
import { PairBar } from './pair-bar.js';
import { describePlan } from './plan.js';
import { Progress } from './progress.js';
import { leadingRow, rowTitle, type Row } from './rows.js';
import { ResultsTable } from './table.js';

export function ComparisonPage({ id }: { id: string }) {
  const loading = useApi<ComparisonState>(apiPath(['comparisons', id]));
  const state = loading.answer;
  usePolling(loading, !!state?.job && isUnderWay(state.job), 500);
  return (
    <>
      <TopBar title={state && `Comparison · ${state.corpus.name}`} />
      {state ? (
        <Comparison state={state} onChange={loading.reload} />
      ) : (
        <main class="page">
          <h1>{loading.error ? 'This comparison cannot be opened' : 'Opening the comparison…'}</h1>
          <Loaded from={loading}>{() => null}</Loaded>
          {loading.error && <Link to={{}}>See all corpora</Link>}
        </main>
      )}
    </>
  );
}

function Comparison({ state, onChange }: { state: ComparisonState; onChange: () => void }) {
  const { comparison, corpus, classes, methods, k, seeds, notes } = state;
  const place = usePlace();
  const saving = useAction();
  const rows = state.rows.map((row, at) => ({ ...row, at }));
  const onlyK = k.find((value) => String(value) === place.k);
  const shown = rows.filter((row) => row.k === (onlyK ?? row.k));
  const measures = measuresOf(rows);
  const anyDone = rows.some(({ runs }) => runs.length > 0);
  const save = () => download(apiPath(['comparisons', comparison, 'csv']), new AbortController().signal);
  return (
    <main class="page comparison">
      <h1>Methods compared on {corpus.name}</h1>
      <p class="lead">
        {counted(corpus.documents, 'document')} · {describePlan(methods.length, k, seeds)} ·{' '}
        {classes === null ? 'no known classes' : `classes from “${classes}”`}
      </p>
      <Progress state={state} onChange={onChange} />
      <section>
        <header>
          <h2>Results</h2>
          {k.length > 1 && (
            <Select
              label="Show"
              value={String(onlyK ?? '')}
              choices={[['', 'every k'], ...k.map((value) => [String(value), `k = ${value}`] as const)]}
              onChange={(value) => adjust(here({ k: value || undefined }))}
            />
          )}
          <button disabled={!anyDone || saving.busy} onClick={() => saving.perform(save)}>
            Download CSV
          </button>
        </header>
        <Problem message={saving.error} />
        <ResultsTable rows={shown} measures={measures} state={state} />
        <ul class="comparison-notes muted small">
          <li>In each column, the best at each k is marked. Tick two rows to see their topics side by side.</li>
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
        <details class="options">
          <summary>What the measures mean</summary>
          <dl class="fields">
            {measures.map(({ key, name, about }) => (
              <div key={key}>
                <dt>{name}</dt>
                <dd class="muted small">{about}</dd>
              </div>
            ))}
          </dl>
        </details>
      </section>
      {anyDone && <Charts rows={rows} onlyK={onlyK} />}
      {classes !== null && <TopicsByClass rows={rows} best={leadingRow(shown, NMI)} />}
      <PairBar rows={rows} />
      <Tooltip />
    </main>
  );
}

function TopicsByClass({ rows, best }: { rows: Row[]; best?: Row }) {
  const { row: wanted } = usePlace();
  const done = rows.filter(({ runs }) => runs.length > 0);
  const row = done.find(({ at }) => String(at) === wanted) ?? best;
  if (!row) return null;
  return (
    <section>
      <header>
        <h2>Topics against classes</h2>
        <Select
          label="First run of"
          value={String(row.at)}
          choices={done.map((row) => [String(row.at), rowTitle(row)] as const)}
          onChange={(row) => adjust(here({ row }))}
        />
      </header>
      <div class="comparison-card">
        <ClassMap key={row.at} run={row.runs[0]} cut={row.cut ? row.k : undefined} />
      </div>
    </section>
  );
}
