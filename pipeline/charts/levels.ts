import type { Insights, TopicInsight } from '../insights/insights.js';

function depthsOf({ topics }: Insights): Map<string, number> {
  const depths = new Map<string, number>();
  for (const { id, shownUnder } of topics) depths.set(id, (depths.get(shownUnder) ?? 0) + 1);
  return depths;
}

export const levelsIn = (insights: Insights): number => Math.max(0, ...depthsOf(insights).values());

/** The topics with documents on one level, the largest first. The top is 1, and a leaf is on every level below its own. */
export function topicsAt(insights: Insights, level = Infinity): TopicInsight[] {
  const depths = depthsOf(insights);
  return insights.topics
    .filter(({ id, leaf, size }) => size > 0 && (depths.get(id) === level || (leaf && depths.get(id)! < level)))
    .sort((a, b) => b.share - a.share);
}
