import { shortened, withCommas } from '../../pipeline/core/wording.js';
import type { Insights, TopicInsight } from '../../pipeline/insights/insights.js';
import { figure, percent, points, signed, summarise } from '../../pipeline/insights/summary.js';
import { aligned } from './aligned.js';

const LONGEST_LABEL = 40;
const BARS = '▁▂▃▄▅▆▇█';
const LONGEST_SPARKLINE = 16;

/** The table of topics, and below it the findings in sentences. */
export function formatInsights(insights: Insights): string {
  const { topics, time, score, crosstabs } = insights;
  const depths = new Map<string, number>();
  for (const { id, shownUnder } of topics) depths.set(id, (depths.get(shownUnder) ?? -1) + 1);
  const mark = ({ significant }: { significant: boolean }) => (significant ? '*' : ' ');
  const columns: [string, (topic: TopicInsight) => string][] = [
    ['topic', ({ id, label }) => `${'  '.repeat(depths.get(id)!)}${id} ${shortened(label, LONGEST_LABEL)}`],
    ['size', ({ size }) => withCommas(size)],
    ['share', ({ share }) => percent(share)],
  ];
  if (time && time.points.length <= LONGEST_SPARKLINE) columns.push([`by ${time.period}`, sparkline]);
  if (time) columns.push(['trend ', ({ trend }) => (trend ? points(trend.change) + mark(trend) : '')]);
  if (score) {
    columns.push([
      shortened(score.column, 16),
      ({ score }) => (score && score.mean !== null ? figure(score.mean) : ''),
    ]);
    columns.push([
      'vs rest ',
      ({ score }) => (score && score.difference !== null ? signed(score.difference) + mark(score) : ''),
    ]);
  }
  if (crosstabs.length > 0) {
    columns.push([
      'stands out in',
      ({ segments: [best] }) =>
        best ? `${shortened(best.column, 20)}: ${shortened(best.value, 24)} ×${best.lift.toFixed(1)}${mark(best)}` : '',
    ]);
  }
  const rows = [
    columns.map(([heading]) => heading),
    ...topics.map((topic) => columns.map(([, cellOf]) => cellOf(topic))),
  ];
  const table = aligned(rows, (column) => column === 0 || columns[column][0] === 'stands out in');
  const { opening, sections, method } = summarise(insights);
  const findings = sections.map(({ heading, findings, note }) =>
    [heading, ...findings.map(({ text }) => `  ${text}`), ...(note ? [`  ${note}`] : [])].join('\n'),
  );
  const legend =
    sections.length > 0 ? `\n* More than chance would explain.${time ? ' A trend is in points of share.' : ''}` : '';
  return [opening, table + legend, ...findings, method].join('\n\n');
}

function sparkline({ timeline }: TopicInsight): string {
  const top = Math.max(...timeline.map((share) => share ?? 0)) || 1;
  return timeline.map((share) => (share === null ? ' ' : BARS[Math.round(((BARS.length - 1) * share) / top)])).join('');
}
