import type { Profile } from '../../../pipeline/describe/profiles.js';
import { typicalSentences } from '../../../pipeline/describe/sentences.js';
import { termRankings } from '../../../pipeline/browse/term-rankings.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import type { Topic } from '../../../pipeline/core/topic-tree.js';
import type { Filter, TopicDetail } from '../../schemas/browse.js';
import type { OpenRun } from '../open-run.js';
import { markerFor } from '../../query/documents.js';
import { isFiltered } from '../../query/filter.js';
import { matchingPart } from '../../query/filtered-topic.js';
import { languageOf, profilesOf, vectorsOf } from './derived.js';
import { findTopic, positionsIn } from './scope.js';
import { browsable, cellsAt } from './stored.js';

const SENTENCES = 3;
/** Sentences come from the openings of this many of the topic's best documents. */
const [SOURCES, OPENING] = [30, 10_000];

export async function showTopic(opened: OpenRun, name: string, filter: Filter = {}): Promise<TopicDetail> {
  const topic = findTopic(opened.whole, name);
  if (isFiltered(filter)) {
    const { profile, positions, backdrop } = await matchingPart(browsable(opened), topic, filter);
    return detailOf(opened, topic, profile, positions, backdrop);
  }
  const [profiles, positions] = await Promise.all([profilesOf(opened), positionsIn(opened, { topic: name })]);
  return detailOf(opened, topic, profiles.get(topic.id)!, positions);
}

/** Sentences come from the first of `positions`. A `backdrop` stands in for the corpus's document frequencies. */
export async function detailOf(
  opened: OpenRun,
  topic: Topic,
  profile: Profile,
  positions: Uint32Array,
  backdrop?: Uint32Array,
): Promise<TopicDetail> {
  const { keys, words, frequencies } = await vectorsOf(opened);
  const { candidates, rankings } = termRankings(profile, backdrop ?? frequencies, topic.parent === null);
  const shown = [...new Set(rankings.flat())];

  const { title, body } = cellReader(opened.columns, opened.roles);
  const sources = [...positions.subarray(0, SOURCES)];
  const texts = sources
    .map((at) => cellsAt(opened, at))
    .map((cells) => (body(cells) || title(cells)).slice(0, OPENING));
  const weights = new Map(candidates.map(({ term, weight }) => [keys[term], weight]));
  const sentences = typicalSentences(texts, (key) => weights.get(key) ?? 0, languageOf(opened).analyser, SENTENCES);
  const marker = markerFor(browsable(opened), topic);
  return {
    terms: shown.map(({ term, inTopic, inCorpus }) => ({ word: words[term], inTopic, inCorpus })),
    rankings: rankings.map((ranking) => ranking.map((term) => shown.indexOf(term))),
    sentences: sentences.map(({ document, text }) => ({ ...marker.mark(text), position: sources[document] })),
  };
}
