import { range } from 'd3';
import type { RunListing, VersusSide } from '../../server/http/api-types.js';
import { counted } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { asChoices, Select } from '../parts/select.js';
import { go, type Place } from '../place.js';
import { inTreeBrowser, topicsIn, withChoice, type Hand } from './choice.js';

interface Props {
  hand: Hand;
  name: string;
  runs: RunListing[];
  /** Absent until the two runs have been compared. */
  side?: VersusSide;
}

const described = ({ run, method, leaves, edits, seed }: RunListing) =>
  [run, [run, method, edits > 0 ? 'edited' : counted(leaves, 'topic'), `seed ${seed}`].join(' · ')] as const;

export function RunChooser({ hand, name, runs, side }: Props) {
  const change = (changes: Place) => go(withChoice({}, changes));
  const isListed = runs.some(({ run }) => run === name);
  return (
    <div class="run-chooser">
      <Select
        label={hand === 'left' ? 'Left run' : 'Right run'}
        value={name}
        choices={[...asChoices(isListed ? [] : [name]), ...runs.map(described)]}
        onChange={(run) => change({ [hand]: run, [`${hand}Cut`]: undefined })}
      />
      {side && !side.flat && (
        <Select
          label="Topics"
          value={String(topicsIn(side).length)}
          choices={asChoices(range(1, side.leaves + 1).map(String))}
          onChange={(cut) => change({ [`${hand}Cut`]: Number(cut) < side.leaves ? cut : undefined })}
        />
      )}
      {side && (
        <Link class="button" to={inTreeBrowser(side)} aria-label={`Open ${side.run}`}>
          Open
        </Link>
      )}
    </div>
  );
}
