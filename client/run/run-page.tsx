import { useMemo } from 'preact/hooks';
import type { Facets, Matches, RunReport } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { apiPath } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { counted } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Loaded } from '../parts/states.js';
import { oneOf, Switch } from '../parts/switch.js';
import { Tooltip } from '../parts/tooltip.js';
import { TopBar } from '../parts/top-bar.js';
import { filterOf, isFiltered, usePlace } from '../place.js';
import { DocumentPanel } from '../topic/document-panel.js';
import { TopicPanel } from '../topic/topic-panel.js';
import { treeModel } from '../tree/model.js';
import { RunContext } from './context.js';
import { DetailSlider } from './detail-slider.js';
import { FilterBar } from './filter-bar.js';
import { Outline } from './outline.js';
import { Picture } from './picture.js';
import { Search } from './search.js';

const PANES = { topics: 'Topics', picture: 'Picture', read: 'Read' };

export function RunPage({ name }: { name: string }) {
  const run = useApi<RunReport>(apiPath(['runs', name]));
  if (run.answer) return <Browser report={run.answer} />;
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

function Browser({ report }: { report: RunReport }) {
  const place = usePlace();
  const asked = Math.floor(Number(place.cut)) >= 2 ? Math.floor(Number(place.cut)) : undefined;
  const tree = useMemo(() => treeModel(report, asked), [report, asked]);
  const cut = tree.fitted.leaves < tree.allLeaves ? asked : undefined;
  const path = (parts: (string | number)[], query?: object) => apiPath(['runs', report.run, ...parts], query);
  const matching = useApi<Matches>(isFiltered(place) ? path(['matches'], { ...filterOf(place), cut }) : undefined);
  const facets = useApi<Facets>(path(['facets']));
  const selected = tree.find(place.topic) ?? tree.root;
  const pane = oneOf(PANES, place.pane) ?? (place.doc || place.topic ? 'read' : 'topics');

  return (
    <RunContext.Provider value={{ place, report, tree, cut, selected, matches: matching.answer, facets, path }}>
      <div class="browser" data-pane={pane}>
        <TopBar title={selected.parent ? `${selected.label} · ${report.corpus.name}` : report.corpus.name}>
          <div class="run-name">
            <h1>{report.corpus.name}</h1>
            <span>{counted(report.corpus.documents, 'document')}</span>
          </div>
          <Search />
        </TopBar>
        <main>
          <FilterBar matching={matching} />
          <Switch label="Pane" sets="pane" choices={PANES} chosen={pane} look="tabs" />
          <section class="pane topics" aria-label="Topics">
            <DetailSlider />
            <Outline />
            {offline && <p class="report-note muted small">{offline.note}</p>}
          </section>
          <Picture />
          {place.doc ? <DocumentPanel key={place.doc} position={place.doc} /> : <TopicPanel key={selected.id} />}
          <Tooltip />
        </main>
      </div>
    </RunContext.Provider>
  );
}
