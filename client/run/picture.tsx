import { SPLITS_LEGEND } from '../../pipeline/layout/splits-layout.js';
import { oneOf, Switch } from '../parts/switch.js';
import { here } from '../place.js';
import { Trail } from '../topic/trail.js';
import { pathTo } from '../tree/model.js';
import { useRun } from './context.js';
import { Splits } from './splits.js';
import { Treemap } from './treemap.js';

const VIEWS = { map: 'Map', splits: 'Splits' };

export function Picture() {
  const { place, tree } = useRun();
  const view = oneOf(VIEWS, place.view) ?? 'map';
  const zoomed =
    pathTo(tree.find(place.zoom) ?? tree.root).findLast(({ children }) => children.length > 0) ?? tree.root;
  return (
    <section class="pane picture" aria-label="Picture">
      <div class="picture-bar">
        {view === 'splits' && <p class="muted">{SPLITS_LEGEND}</p>}
        {view === 'map' && !zoomed.parent && (
          <p class="muted">Area shows the number of documents. Choose a branch to zoom in.</p>
        )}
        {view === 'map' && zoomed.parent && (
          <Trail label="Zoom" items={pathTo(zoomed)} to={({ id }) => here({ zoom: id })} />
        )}
        <Switch label="Kind of picture" sets="view" choices={VIEWS} chosen={view} look="pills" />
      </div>
      {view === 'map' ? <Treemap top={zoomed} /> : <Splits />}
    </section>
  );
}
