import type { DerivedKey } from '../../../data/derived.js';
import { corpusRemoved } from '../../../data/errors.js';
import type { Workspace } from '../../../data/workspace.js';
import { PREPARATIONS, type Detail, type Preparation, type Prepared, type RunExtent } from './preparations.js';

/** How long others wait for a maker that lives but gets nowhere: several times what the work should take. */
const CLAIM_MS = { least: 60_000, perDocument: 0.05 };

export interface PreparationRequest<Name extends Preparation = Preparation> {
  name: Name;
  source: RunExtent;
  detail?: Detail<Name>;
  /** With this the result goes to the workspace, and is returned only if it cannot. */
  storeAs?: DerivedKey;
}

export function carryOut<Name extends Preparation>(
  workspace: Workspace,
  { name, source, detail, storeAs }: PreparationRequest<Name>,
): Prepared<Name> | undefined {
  if (!workspace.runs.get(source.run.id)) throw corpusRemoved();
  const make = () => PREPARATIONS[name](workspace, source, detail as never) as Prepared<Name>;
  if (!storeAs) return make();
  const documents = name === 'index' ? 0 : source.length;
  return workspace.derived.make(storeAs, make, CLAIM_MS.least + CLAIM_MS.perDocument * documents);
}
