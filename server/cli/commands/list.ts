import { counted } from '../../../pipeline/core/wording.js';
import { listInterrupted } from '../../actions/interrupted.js';
import { listCorpora } from '../../actions/list.js';
import type { InterruptedJob } from '../../schemas/jobs.js';
import type { CorpusListing, RunListing } from '../../schemas/runs.js';
import type { CommonFlags } from '../flags.js';
import { withWorkspace } from '../with-workspace.js';

const EMPTY = 'The workspace is empty. Start with "topictree <path>".';

export default function list(_: string[], flags: CommonFlags): Promise<void> {
  return withWorkspace(flags, ({ workspace, terminal }) => {
    terminal.result(
      { corpora: listCorpora(workspace), interrupted: listInterrupted(workspace) },
      ({ corpora, interrupted }) =>
        [corpora.flatMap(corpusLines).join('\n') || EMPTY, ...interrupted.map(interruptedLines)].join('\n\n'),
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

const interruptedLines = ({ job, started, error, command }: InterruptedJob) =>
  [
    `${job}  ${started.slice(0, 10)}  ${error}`,
    ...(command ? [`  ${command}`] : []),
    `  This notice goes when the work is done, or with "topictree remove ${job}".`,
  ].join('\n');

function runLine({ run, name, leaves, edits, seed, scores, created }: RunListing): string {
  const nmi = scores.nmi === null ? '' : `, NMI ${scores.nmi.toFixed(3)}`;
  return `  ${run}  ${created.slice(0, 10)}  ${name}, ${counted(leaves, 'topic')}, seed ${seed}${nmi}${edits ? `, then ${counted(edits, 'edit')}` : ''}`;
}
