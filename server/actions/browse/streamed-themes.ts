import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { ownProfilesInShards } from '../../../pipeline/browse/sharded-vectors.js';
import { heaviestOf } from '../../../pipeline/browse/topic-sums.js';
import { clauseCounter } from '../../../pipeline/classify/themes/clause-vectors.js';
import { clauseMatcher, type ClauseLeaves, type Placed } from '../../../pipeline/classify/themes/match-clauses.js';
import { grownTo } from '../../../pipeline/core/cells.js';
import { collectGarbage } from '../../../pipeline/core/memory-budget.js';
import { inverseFrequenciesOf, stack } from '../../../pipeline/core/sharded-matrix.js';
import { leavesOf } from '../../../pipeline/core/topic-tree.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { sumLeaves } from '../../../pipeline/vectors/leaf-model.js';
import { limitsOf } from './limits.js';

/** V8 does not count shared memory, where clauses lie, and so would never free it. */
const MANY_CLAUSES = 2000;

/** As `matchClauses`, for the documents of one shard at a time. */
export function matchClausesInBatches(workspace: Workspace, run: Run, tree: Placed): ClauseLeaves {
  const { counts, ...vocabulary } = workspace.matrices.open(run.matrix);
  const { passBytes, centroidTerms } = limitsOf(run);
  const ids = leavesOf(tree.topics).map(({ id }) => id);
  // Each leaf's sum stands in for its documents.
  const rows = Array.from(ownProfilesInShards(counts, tree.nearest, passBytes)(ids), (profile) => {
    const { terms, sums } = heaviestOf(profile, Math.ceil(centroidTerms / ids.length));
    return { documents: 1, terms: counts.terms, starts: Uint32Array.of(0, terms.length), indices: terms, values: sums };
  });
  const match = clauseMatcher(tree.topics, sumLeaves(stack(rows.splice(0), counts.terms), [...ids.keys()], ids.length));
  const count = clauseCounter(vocabulary, inverseFrequenciesOf(counts));
  const { analysed } = cellReader(run.columns, run.roles);
  function* texts(from: number, to: number) {
    for (const cells of workspace.corpora.range(run.corpus, from, to).rows()) yield analysed(cells);
  }

  const starts = new Uint32Array(counts.documents + 1);
  let leaves: Uint32Array = new Uint32Array(0);
  for (const { first, documents } of counts.list()) {
    const end = first + documents;
    const found = match(tree.homes.subarray(first, end), count(texts(first, end), documents));
    const before = starts[first];
    leaves = grownTo(leaves, before + found.leaves.length);
    leaves.set(found.leaves, before);
    found.starts.forEach((start, at) => (starts[first + at] = before + start));
    if (found.leaves.length > MANY_CLAUSES) collectGarbage();
  }
  return { starts, leaves: new Int32Array(leaves.buffer, 0, starts[counts.documents]) };
}
