import { drawChart } from '../../../pipeline/charts/charts.js';
import { filterInWords } from '../../../pipeline/charts/conditions.js';
import type { ChartKind } from '../../../pipeline/charts/kinds.js';
import type { Content } from '../../../pipeline/write/content.js';
import { asPng } from '../../../pipeline/write/picture/png.js';
import type { InsightChoices } from '../../schemas/insights.js';
import { findInsights } from '../browse/insights.js';
import type { FormatName } from './formats.js';
import type { Selection } from './selection.js';

interface ChartRequest {
  chart: ChartKind;
  format: FormatName;
  level?: number;
}

/** A chart across topics as SVG or PNG, or its numbers as CSV. */
export async function exportChart(
  { opened, scope, topics }: Selection,
  { chart, format, level }: ChartRequest,
  choices: InsightChoices,
): Promise<Content> {
  const insights = await findInsights(opened, { ...scope, ...choices, quotes: 0 });
  const topic = scope.topic && (topics[0].id === opened.tree.topics[0].id ? scope.topic : `in ${topics[0].label}`);
  const conditions = [topic, ...filterInWords(scope)].filter(Boolean).join('; ');
  const drawn = drawChart(chart, insights, { corpus: opened.corpus.name, conditions, level });
  return [format === 'png' ? await asPng(drawn) : format === 'svg' ? drawn.svg : drawn.csv];
}
