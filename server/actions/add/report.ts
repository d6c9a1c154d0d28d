import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { countBelow, leavesOf, shownParentsOf, topicName } from '../../../pipeline/core/topic-tree.js';
import { shortened } from '../../../pipeline/core/wording.js';
import { acceptedAs } from '../../../pipeline/edit/proposals.js';
import { range } from '../../../pipeline/matrix/rows.js';
import type { AdditionReport } from '../../schemas/add.js';
import { runName } from '../names.js';
import { textsOf } from '../open-matrix.js';
import { openRun } from '../open-run.js';

const EXAMPLES = 3;
const EXAMPLE_CHARACTERS = 200;

/** What the added documents did to a run's topics as they now stand. Null for a run that was fitted. */
export function reportAddition(workspace: Workspace, run: Run): AdditionReport | null {
  const { addition } = run;
  if (!addition) return null;
  const opened = openRun(workspace, run);
  const { whole: tree } = opened;
  const positions = range(tree.homes.length);
  const parts = [positions.subarray(0, addition.firstDocument), positions.subarray(addition.firstDocument), positions];
  const counts = parts.map((documents) => countBelow(tree, documents));
  const sharesOf = (id: number) => {
    const [before, added, after] = counts.map((below) => {
      const size = below.get(id)!;
      return { size, share: size && size / below.get(tree.topics[0].id)! };
    });
    return { before, added, after };
  };
  const [shown, leaves, texts] = [shownParentsOf(tree.topics), new Set(leavesOf(tree.topics)), textsOf(opened)];
  return {
    run: runName(run.id),
    from: addition.from,
    corpus: opened.corpus.name,
    documents: { before: parts[0].length, added: parts[1].length, after: parts[2].length },
    poor: addition.poor,
    topics: tree.topics
      .filter((topic) => shown.has(topic.id) || leaves.has(topic))
      .map((topic) => ({
        id: topicName(topic.id),
        label: topic.label,
        leaf: leaves.has(topic),
        ...sharesOf(topic.id),
      })),
    proposals: addition.proposals.map((proposal) => {
      const { documents, ...about } = proposal;
      const topic = acceptedAs(tree, addition, proposal);
      // From the more typical half, and apart, since the very nearest say the same.
      const step = Math.max(1, Math.floor(documents.length / (2 * EXAMPLES)));
      const picked = documents.filter((_, at) => at % step === 0).slice(0, 2 * EXAMPLES);
      const examples = picked.map((at) => shortened(texts.at(at)!.replace(/\s+/g, ' ').trim(), EXAMPLE_CHARACTERS));
      return {
        ...about,
        size: documents.length,
        examples: [...new Set(examples)].slice(0, EXAMPLES),
        topic: topic ? topicName(topic.id) : null,
        documents,
      };
    }),
    warnings: run.warnings,
    cures: run.cures,
  };
}
