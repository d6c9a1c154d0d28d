import { scaleLinear } from 'd3';
import { coursePaths } from '../../pipeline/charts/over-time.js';
import type { Insights, TopicInsight } from '../../pipeline/insights/insights.js';

const [WIDTH, HEIGHT] = [84, 26];

/** A topic's share over time, from zero to its own peak. Partial periods are dashed. */
export function Sparkline({ topic: { timeline }, time }: { topic: TopicInsight; time: NonNullable<Insights['time']> }) {
  const x = scaleLinear([0, timeline.length - 1], [2, WIDTH - 2]);
  const y = scaleLinear([0, Math.max(...timeline.map((share) => share ?? 0)) || 1], [HEIGHT - 2, 2]);
  const { all, whole } = coursePaths(timeline, time.points, x, y);
  return (
    <svg class="sparkline" width={WIDTH} height={HEIGHT} aria-hidden="true">
      <line x1={0} x2={WIDTH} y1={y(0)} y2={y(0)} />
      <path d={all} class="partial" />
      <path d={whole} />
    </svg>
  );
}
