import { counted } from '../parts/format.js';
import { adjust, here } from '../place.js';
import { fewestLeaves } from '../tree/model.js';
import { useRun } from './context.js';

export function DetailSlider() {
  const { report, tree, cut } = useRun();
  const shown = counted(tree.fitted.leaves, 'topic');
  const canCut = tree.fitted.node.split !== null && tree.allLeaves > fewestLeaves(report);
  const move = (leaves: number) =>
    adjust(here({ cut: leaves < tree.allLeaves ? String(leaves) : undefined, page: undefined }));
  return (
    <div class="detail">
      <h2>{shown}</h2>
      {canCut && (
        <label class="slider">
          <span>Detail</span>
          <input
            type="range"
            min={fewestLeaves(report)}
            max={tree.allLeaves}
            value={cut ?? tree.allLeaves}
            aria-valuetext={shown}
            onInput={(event) => move(event.currentTarget.valueAsNumber)}
          />
        </label>
      )}
    </div>
  );
}
