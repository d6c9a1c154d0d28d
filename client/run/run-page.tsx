import { useMemo } from 'preact/hooks';
import type { Matches, RunReport } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { apiPath } from '../api/request.js';
import { useApi, type Loading } from '../api/use-api.js';
import { EditNews } from '../edit/edit-news.js';
import { RunActions } from '../edit/run-actions.js';
import { useEditor } from '../edit/use-editor.js';
import { InsightsPane } from '../insights/insights-pane.js';
import { shownAt, SHOWS } from '../insights/shown.js';
import { counted } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Loaded } from '../parts/states.js';
import { oneOf, Switch } from '../parts/switch.js';
import { Tooltip } from '../parts/tooltip.js';
import { TopBar } from '../parts/top-bar.js';
import { filterOf, isFiltered, usePlace } from '../place.js';
import { DocumentPanel } from '../topic/document-panel.js';
import { TopicPanel } from '../topic/topic-panel.js';
import { fewestLeaves, treeModel } from '../tree/model.js';
import { RunContext } from './context.js';
import { DetailSlider } from './detail-slider.js';
import { FilterBar } from './filter-bar.js';
import { Outline } from './outline.js';
import { Picture } from './picture.js';
import { QuestionSwitch } from './question-switch.js';
import { Search } from './search.js';

const PANES = { topics: 'Topics', picture: 'Picture', read: 'Read' };

export function RunPage({ name }: { name: string }) {
  const run = useApi<RunReport>(apiPath(['runs', name]));
  if (run.answer) return <Browser report={run.answer} loading={run} />;
  return (
    <>
      <TopBar />
      <main class="page">
        <h1>{run.error ? 'This run cannot be opened' : 'Opening the tree…'}</h1>
        <Loaded from={run}>{() => null}</Loaded>
        {run.error && <Link to={{}}>See all corpora</Link>}
      </main>
    </>
  );
}

function Browser({ report, loading }: { report: RunReport; loading: Loading<RunReport> }) {
  const editor = useEditor(report, loading);
  const place = usePlace();
  const wanted = Math.floor(Number(place.cut));
  const asked = wanted >= 2 ? Math.max(wanted, fewestLeaves(report)) : undefined;
  const tree = useMemo(() => treeModel(report, asked), [report, asked]);
  const cut = tree.fitted.leaves < tree.allLeaves ? asked : undefined;
  const path = (parts: (string | number)[], query?: object) =>
    apiPath(['runs', report.run, ...parts], { ...query, revision: report.revision || undefined });
  const matching = useApi<Matches>(isFiltered(place) ? path(['matches'], { ...filterOf(place), cut }) : undefined);
  const selected = tree.find(place.topic) ?? tree.root;
  const pane = oneOf(PANES, place.pane) ?? (place.doc || place.topic ? 'read' : 'topics');
  const show = shownAt(place);

  return (
    <RunContext.Provider value={{ place, report, tree, cut, selected, matches: matching.answer, editor, path }}>
      <div class="browser" data-pane={show === 'tree' ? pane : 'topics'} data-show={show}>
        <TopBar title={selected.parent ? `${selected.label} · ${report.corpus.name}` : report.corpus.name}>
          <div class="run-name">
            <h1>{report.corpus.name}</h1>
            <span>{counted(report.corpus.documents, 'document')}</span>
          </div>
          <Search />
          {!offline && <RunActions />}
        </TopBar>
        {!offline && report.questions.length > 0 && <QuestionSwitch />}
        <Switch label="View" sets="show" choices={SHOWS} chosen={show} look="tabs" />
        <main>
          <FilterBar matching={matching} />
          {show === 'tree' && <Switch label="Pane" sets="pane" choices={PANES} chosen={pane} look="tabs" />}
          <section class="pane topics" aria-label="Topics">
            <DetailSlider />
            <Outline />
            {offline && <p class="report-note muted small">{offline.note}</p>}
          </section>
          {show === 'tree' ? (
            <>
              <Picture />
              {place.doc ? <DocumentPanel key={place.doc} position={place.doc} /> : <TopicPanel key={selected.id} />}
            </>
          ) : (
            <InsightsPane key={show === 'summary'} show={show} />
          )}
          <Tooltip />
          <EditNews />
        </main>
      </div>
    </RunContext.Provider>
  );
}
