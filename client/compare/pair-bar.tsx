import { useState } from 'preact/hooks';
import { IconButton } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { asChoices, Select } from '../parts/select.js';
import { adjust, here, usePlace, type Place } from '../place.js';
import { cutOf, rowTitle, type Row } from './rows.js';

export const tickedIn = ({ ticked }: Place): number[] => (ticked ? ticked.split(',').map(Number) : []);

/** Leads from the ticked rows to two of their runs, side by side. One row alone offers two of its seeds. */
export function PairBar({ rows }: { rows: Row[] }) {
  const place = usePlace();
  const [picked, setPicked] = useState<{ left?: string; right?: string }>({});
  const [first, second = first] = tickedIn(place).flatMap((at) => (rows[at]?.runs.length ? rows[at] : []));
  if (!first) return null;

  const left = first.runs.find((run) => run === picked.left) ?? first.runs[0];
  const rivals = second.runs.filter((run) => second !== first || run !== left);
  const right = rivals.find((run) => run === picked.right) ?? rivals.at(0);
  return (
    <div class="pair-bar" role="region" aria-label="Two runs side by side">
      <Select
        label={rowTitle(first)}
        value={left}
        choices={asChoices(first.runs)}
        onChange={(left) => setPicked({ ...picked, left })}
      />
      {right ? (
        <>
          <Select
            label={second === first ? 'Another seed, or tick a row' : rowTitle(second)}
            value={right}
            choices={asChoices(rivals)}
            onChange={(right) => setPicked({ ...picked, right })}
          />
          <Link
            class="button primary"
            to={{ comparison: place.comparison, left, right, leftCut: cutOf(first), rightCut: cutOf(second) }}
          >
            See side by side
          </Link>
        </>
      ) : (
        <p class="muted">Tick one more row.</p>
      )}
      <IconButton icon="close" label="Untick the rows" onClick={() => adjust(here({ ticked: undefined }))} />
    </div>
  );
}
