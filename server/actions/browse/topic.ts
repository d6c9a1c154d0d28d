import type { LeadingTerms } from '../../../pipeline/browse/topic-sums.js';
import { stringAt } from '../../../pipeline/core/packed-strings.js';
import { typicalSentences } from '../../../pipeline/describe/sentences.js';
import { termRankings } from '../../../pipeline/browse/term-rankings.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { NOWHERE, type Topic } from '../../../pipeline/core/topic-tree.js';
import type { Filter, TopicDetail } from '../../schemas/browse.js';
import type { OpenRun } from '../open-run.js';
import { markerFor } from '../../query/documents.js';
import { isFiltered } from '../../query/filter.js';
import { languageOf, leadingTermsOf, sumsOver } from './derived.js';
import { perWorkspace } from './remember.js';
import { documentsIn, findTopic, positionsIn } from './scope.js';
import { browsable, cellsAt } from './stored.js';

const SENTENCES = 3;
/** Sentences come from the openings of this many of the topic's best documents. */
const [SOURCES, OPENING] = [30, 10_000];

export async function showTopic(opened: OpenRun, name: string, filter: Filter = {}): Promise<TopicDetail> {
  const topic = findTopic(opened.whole, name);
  const [leading, positions] = await Promise.all([
    isFiltered(filter)
      ? matchingTermsOf(opened, name, filter)
      : leadingTermsOf(opened).then((all) => all.get(topic.id)!),
    positionsIn(opened, { ...filter, topic: name }),
  ]);
  return detailOf(opened, topic, leading, positions);
}

/** The terms of a topic's matching documents, against the backdrop of all matches. */
async function matchingTerms(opened: OpenRun, topic: string, filter: Filter): Promise<LeadingTerms> {
  const topics = [
    { id: 0, parent: null },
    { id: 1, parent: 0 },
  ];
  const homes = new Int32Array(opened.documents.length).fill(NOWHERE);
  for (const position of await documentsIn(opened, filter)) homes[position] = 0;
  for (const position of await documentsIn(opened, { ...filter, topic })) homes[position] = 1;
  return (await sumsOver(opened, { topics, homes })).leading.get(1)!;
}

const matchingTermsOf = perWorkspace(32, ({ run }) => [run.id, run.revision], matchingTerms);

/** Sentences come from the first of `positions`. */
export function detailOf(
  opened: OpenRun,
  topic: Topic,
  { profile, backdrop, keys, words }: LeadingTerms,
  positions: Uint32Array,
): TopicDetail {
  const { candidates, rankings } = termRankings(profile, backdrop, topic.parent === null);
  const shown = [...new Set(rankings.flat())];

  const { title, body } = cellReader(opened.columns, opened.roles);
  const sources = [...positions.subarray(0, SOURCES)];
  const texts = sources
    .map((at) => cellsAt(opened, at))
    .map((cells) => (body(cells) || title(cells)).slice(0, OPENING));
  const weights = new Map(candidates.map(({ term, weight }) => [stringAt(keys, term), weight]));
  const sentences = typicalSentences(texts, (key) => weights.get(key) ?? 0, languageOf(opened).analyser, SENTENCES);
  const marker = markerFor(browsable(opened), topic);
  return {
    terms: shown.map(({ term, inTopic, inCorpus }) => ({ word: stringAt(words, term), inTopic, inCorpus })),
    rankings: rankings.map((ranking) => ranking.map((term) => shown.indexOf(term))),
    sentences: sentences.map(({ document, text }) => ({ ...marker.mark(text), position: sources[document] })),
  };
}
