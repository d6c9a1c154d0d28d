import { counted } from '../../../pipeline/wording.js';
import { listCorpora } from '../../actions/list.js';
import type { CorpusListing, RunListing } from '../../schemas/runs.js';
import type { CommonFlags } from '../flags.js';
import { withWorkspace } from '../with-workspace.js';

export default function list(_: string[], flags: CommonFlags): Promise<void> {
  return withWorkspace(flags, ({ workspace, terminal }) => {
    terminal.result(
      { corpora: listCorpora(workspace) },
      ({ corpora }) =>
        corpora.flatMap(corpusLines).join('\n') || 'The workspace is empty. Start with "topictree <path>".',
    );
  });
}

const corpusLines = ({ name, documents, runs, comparisons }: CorpusListing) => [
  `${name}: ${counted(documents, 'document')}`,
  ...comparisons.map(
    ({ comparison, created, methods, k }) =>
      `  ${comparison}  ${created.slice(0, 10)}  ${methods.join(', ')}; k = ${k.join(', ')}`,
  ),
  ...runs.map(runLine),
];

function runLine({ run, name, leaves, edits, seed, scores, created }: RunListing): string {
  const nmi = scores.nmi === null ? '' : `, NMI ${scores.nmi.toFixed(3)}`;
  return `  ${run}  ${created.slice(0, 10)}  ${name}, ${counted(leaves, 'topic')}, seed ${seed}${nmi}${edits ? `, then ${counted(edits, 'edit')}` : ''}`;
}
