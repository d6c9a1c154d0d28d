import type { Scope } from '../../../schemas/browse.js';
import type { InsightChoices, Insights } from '../../../schemas/insights.js';
import type { RunReport } from '../../../schemas/runs.js';
import { findInsights } from '../../browse/insights.js';
import type { OpenRun } from '../../open-run.js';

/** The figures of all of a scope's documents, for the topics that its file shows. */
export async function wholeInsights(
  opened: OpenRun,
  { nodes }: RunReport,
  query: Omit<Scope, 'cut'> & InsightChoices,
): Promise<Insights> {
  const found = await findInsights(opened, query);
  const above = new Map(nodes.map(({ id, shownUnder }) => [id, shownUnder]));
  const topics = found.topics.flatMap((topic) => {
    const shownUnder = above.get(topic.id);
    return shownUnder ? { ...topic, shownUnder } : [];
  });
  return {
    ...found,
    topics,
    words: found.words.map((word) => (above.has(word.topic) ? word : { ...word, topic: nodes[0].id })),
  };
}
