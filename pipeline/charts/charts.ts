// The charts across topics. They need no DOM, so the page, the report, the API and the command draw the same.
import { InputError } from '../core/errors.js';
import { counted } from '../core/wording.js';
import type { Insights } from '../insights/insights.js';
import { csvLine } from '../write/csv.js';
import type { Picture } from '../write/picture/svg.js';
import { framed, type Cell, type Draw } from './figure.js';
import { drawHeatMap } from './heat-map.js';
import type { ChartKind } from './kinds.js';
import { topicsAt } from './levels.js';
import { drawStacked, drawTime } from './over-time.js';
import { drawScore } from './size-and-score.js';

export { BYTE_ORDER_MARK } from '../write/csv.js';

const DRAW: Record<ChartKind, Draw> = { time: drawTime, stacked: drawStacked, heatmap: drawHeatMap, score: drawScore };

export interface Chart extends Picture {
  title: string;
  csv: string;
}

export interface ChartOptions {
  /** The corpus's name. */
  corpus: string;
  /** Whatever leaves out some of its documents, in words. */
  conditions?: string;
  level?: number;
}

const chartedTopics = (insights: Insights, level?: number) => topicsAt(insights, level).filter(({ junk }) => !junk);

/** Why a chart cannot be drawn, if it cannot. */
export function chartObstacle(kind: ChartKind, insights: Insights, level?: number): string | undefined {
  const { time, crosstabs, score } = insights;
  if (chartedTopics(insights, level).length === 0) return 'None of these documents is in a topic.';
  if (kind === 'score') return score ? undefined : 'This chart needs a score: a column of numbers, or a scale.';
  if (kind === 'heatmap')
    return crosstabs[0]?.values.length ? undefined : 'This chart needs a column of segments, such as a region.';
  return time ? undefined : 'This chart needs a date column with at least two different dates.';
}

const asCsv = (rows: Cell[][]): string => rows.map((row) => csvLine(row.map((cell) => String(cell ?? '')))).join('');

export function drawChart(kind: ChartKind, insights: Insights, { corpus, conditions, level }: ChartOptions): Chart {
  const obstacle = chartObstacle(kind, insights, level);
  if (obstacle) throw new InputError(obstacle);
  const drawing = DRAW[kind](insights, chartedTopics(insights, level));
  const { answered, weightColumn, mentions } = insights;
  const source = [
    `${corpus}: ${counted(answered, 'document')}${conditions ? ` (${conditions})` : ''}.`,
    weightColumn && `Weighted by ${weightColumn}.`,
    mentions && 'A document counts for every theme that it mentions.',
    ...insights.warnings,
  ];
  return { ...framed(drawing, source.filter(Boolean).join(' ')), title: drawing.title, csv: asCsv(drawing.rows) };
}
