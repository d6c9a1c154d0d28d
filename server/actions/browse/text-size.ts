import { cellReader } from '../../../pipeline/read/roles.js';
import { samplePositions } from '../../../pipeline/text/infer-analysis.js';
import type { OpenRun } from '../open-run.js';

const SAMPLE = 100;
/** A document costs as much as this many characters besides its own. */
const OVERHEAD = 50;

/** About how much text a run's search covers. The same run always gives the same figure. */
export function charactersIn({ columns, roles, documents }: Pick<OpenRun, 'columns' | 'roles' | 'documents'>): number {
  const { title, body } = cellReader(columns, roles);
  const rows = samplePositions(documents.length, SAMPLE).map((position) => documents.at(position) ?? []);
  const sampled = rows.reduce((sum, cells) => sum + title(cells).length + body(cells).length + OVERHEAD, 0);
  return (sampled * documents.length) / (rows.length || 1);
}
