import { filterInWords } from '../../../pipeline/charts/conditions.js';
import { summarise } from '../../../pipeline/insights/summary.js';
import { summaryMarkdown } from '../../../pipeline/insights/summary-markdown.js';
import { crossTable, insightTable } from '../../../pipeline/insights/tables.js';
import type { Content } from '../../../pipeline/write/content.js';
import type { Table } from '../../../pipeline/write/table.js';
import type { InsightChoices } from '../../schemas/insights.js';
import { findInsights } from '../browse/insights.js';
import type { Selection } from './selection.js';

export async function exportSummary(
  { opened, scope, topics }: Selection,
  choices: InsightChoices = {},
): Promise<Content> {
  const summary = summarise(await findInsights(opened, { ...scope, ...choices }));
  const part = [
    scope.topic && (topics[0].id === opened.tree.topics[0].id ? scope.topic : topics[0].label),
    ...filterInWords(scope),
  ];
  return summaryMarkdown([opened.corpus.name, ...part].filter(Boolean).join(', '), summary);
}

export async function insightSheets(
  { opened, scope }: Selection,
  choices: InsightChoices = {},
): Promise<Record<string, Table>> {
  const insights = await findInsights(opened, { ...scope, ...choices, quotes: 0 });
  const crossed = crossTable(insights);
  return { Insights: insightTable(insights), ...(crossed && { 'Cross-tabulations': crossed }) };
}
