import type { Workspace } from '../../data/workspace.js';
import type { LabelThread } from '../../pipeline/labels/label-thread.js';

/** The labels of a larger tree take too long to be waited for inside a write. */
const MOST_LEAVES = 120;
const PATIENCE_MS = 2000;

class LabelsAreLate extends Error {}

/**
 * A write that needs a tree's labels only from where it calls `awaitLabels`, and so can begin while a thread finds
 * them. If they are late it is undone, so that no other writer waits long, and made again once they have come.
 */
export async function writeLabelled<Result>(
  workspace: Workspace,
  labels: Pick<LabelThread, 'finish' | 'finishWithin'> | undefined,
  leaves: number,
  change: (awaitLabels: () => void) => Result,
): Promise<Result> {
  const awaitLabels = () => {
    if (labels && !labels.finishWithin(PATIENCE_MS)) throw new LabelsAreLate();
  };
  try {
    if (leaves <= MOST_LEAVES) return workspace.write(() => change(awaitLabels));
  } catch (error) {
    if (!(error instanceof LabelsAreLate)) throw error;
  }
  await labels?.finish();
  return workspace.write(() => change(() => {}));
}
