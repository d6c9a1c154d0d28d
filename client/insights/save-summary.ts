import { summaryMarkdown } from '../../pipeline/insights/summary-markdown.js';
import type { Summary } from '../../pipeline/insights/summary.js';
import type { RunReport } from '../../server/http/api-types.js';
import { saveFile } from '../export/download.js';

/** Made in the browser, so that an exported file can do it too. */
export function saveSummary({ corpus, run }: RunReport, summary: Summary, conditions: string): void {
  const text = summaryMarkdown(conditions ? `${corpus.name} (${conditions})` : corpus.name, summary);
  saveFile(new Blob([...text], { type: 'text/markdown' }), `${corpus.name}-${run}-summary.md`);
}
