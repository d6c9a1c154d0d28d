import { useState } from 'preact/hooks';
import type { CorpusListing } from '../../server/http/api-types.js';
import { describePlan, tick } from '../compare/plan.js';
import { counted } from '../parts/format.js';
import { IconButton } from '../parts/icon.js';
import { Link } from '../parts/link.js';

const RUNS_AT_FIRST = 4;
const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export interface Removal {
  path: string[];
  name: string;
  consequence: string;
}

interface Props {
  corpus: CorpusListing;
  onRemove: (removal: Removal) => void;
}

export function ComparisonList({ corpus: { comparisons }, onRemove }: Props) {
  if (comparisons.length === 0) return null;
  const consequence = 'Its table goes. Its runs stay.';
  return (
    <ul aria-label="Comparisons">
      {comparisons.map(({ comparison, methods, k, seeds, created }) => (
        <li key={comparison}>
          <Link to={{ comparison }} title={methods.join(', ')}>
            <strong>Comparison</strong>
            <span class="muted">{describePlan(methods.length, k, seeds)}</span>
            <time class="muted">{when.format(new Date(created))}</time>
          </Link>
          <IconButton
            icon="remove"
            label={`Remove ${comparison}`}
            onClick={() => onRemove({ path: ['comparisons', comparison], name: comparison, consequence })}
          />
        </li>
      ))}
    </ul>
  );
}

export function RunList({ corpus: { runs }, onRemove }: Props) {
  const [showingAll, setShowingAll] = useState(false);
  const [everTicked, setTicked] = useState<string[]>([]);
  const ticked = everTicked.filter((name) => runs.some(({ run }) => run === name));
  const shown = runs.filter(({ run }, at) => showingAll || at < RUNS_AT_FIRST || ticked.includes(run));
  const consequence = 'Its topics go for good. The documents stay.';
  return (
    <>
      <ul aria-label="Runs">
        {runs.length === 0 && <li class="muted">No topics yet. Start a new run to find them.</li>}
        {shown.map(({ run, name: method, seed, leaves, edits, scores, created }) => (
          <li key={run}>
            {runs.length > 1 && (
              <label class="check">
                <input
                  type="checkbox"
                  aria-label={`Choose ${run}`}
                  checked={ticked.includes(run)}
                  onChange={() => setTicked(tick(ticked, run))}
                />
              </label>
            )}
            <Link to={{ run }}>
              <strong>{counted(leaves, 'topic')}</strong>
              <span class="muted">
                {[
                  run,
                  method,
                  seed !== 1 && `seed ${seed}`,
                  scores.nmi !== null && `NMI ${scores.nmi.toFixed(2)}`,
                  edits > 0 && counted(edits, 'edit'),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </span>
              <time class="muted">{when.format(new Date(created))}</time>
            </Link>
            <IconButton
              icon="remove"
              label={`Remove ${run}`}
              onClick={() => onRemove({ path: ['runs', run], name: run, consequence })}
            />
          </li>
        ))}
      </ul>
      {runs.length > 1 && (
        <footer>
          {runs.length > RUNS_AT_FIRST && (
            <button class="quiet" aria-expanded={showingAll} onClick={() => setShowingAll(!showingAll)}>
              {showingAll ? 'Show the newest only' : `Show all ${counted(runs.length, 'run')}`}
            </button>
          )}
          {ticked.length === 2 ? (
            <Link class="button primary" to={{ left: ticked[0], right: ticked[1] }}>
              See side by side
            </Link>
          ) : (
            <span class="muted small">
              Tick {ticked.length ? 'one more run' : 'two runs'} to see them side by side.
            </span>
          )}
        </footer>
      )}
    </>
  );
}
