import { counted } from '../../../pipeline/core/wording.js';
import { ingest as ingestCorpus, type IngestReport } from '../../actions/ingest.js';
import { skipWarnings } from '../../actions/understood.js';
import type { InputFlags } from '../flags.js';
import { readRequest } from '../requests.js';
import { withWorkspace, type CommandContext } from '../with-workspace.js';

export default function ingest(paths: string[], flags: InputFlags): Promise<void> {
  const work = async (context: CommandContext) => {
    const report = await ingestCorpus(readRequest(paths, flags), context);
    context.terminal.warn([...report.warnings, ...skipWarnings(report)]);
    context.terminal.result(report, format);
  };
  return withWorkspace(flags, work, { create: true });
}

const format = ({ corpus: { name, documents, empty, terms } }: IngestReport) =>
  `${name}: ${counted(documents, 'document')}${empty ? ` (${empty} empty)` : ''}, ${counted(terms, 'term')}`;
