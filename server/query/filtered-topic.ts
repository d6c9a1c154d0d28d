import { termRankings } from '../../pipeline/browse/term-rankings.js';
import type { SparseMatrix } from '../../pipeline/core/sparse-matrix.js';
import { NOWHERE, topicName, type Topic } from '../../pipeline/core/topic-tree.js';
import { profileTopics } from '../../pipeline/describe/profiles.js';
import { passageOf, variedQuotes } from '../../pipeline/insights/quotes.js';
import { cellReader } from '../../pipeline/read/roles.js';
import type { Filter, TopicDetail } from '../schemas/browse.js';
import type { Browsable } from './browsable.js';
import { markerFor } from './documents.js';
import { findTopic, positionsIn } from './scope.js';

const [SENTENCES, SOURCES] = [3, 30];

/** A topic's matching documents and their profile, with the document frequencies of all matches as a `backdrop`. */
async function matchingPart(run: Browsable, topic: Topic, filter: Filter) {
  const [all, positions, { tfIdf }] = await Promise.all([
    positionsIn(run, filter),
    positionsIn(run, { ...filter, topic: topicName(topic.id) }),
    run.vectors(),
  ]);
  return { positions, profile: profileOf(tfIdf, positions), backdrop: frequenciesIn(tfIdf, all) };
}

function profileOf(matrix: SparseMatrix, positions: Uint32Array) {
  const homes = new Int32Array(matrix.starts.length - 1).fill(NOWHERE);
  for (const position of positions) homes[position] = 0;
  return profileTopics(matrix, [{ id: 0, parent: null }], homes).get(0)!;
}

function frequenciesIn({ starts, indices, terms }: SparseMatrix, positions: Uint32Array): Uint32Array {
  const frequencies = new Uint32Array(terms);
  for (const row of positions) for (let at = starts[row]; at < starts[row + 1]; at++) frequencies[indices[at]]++;
  return frequencies;
}

/** A topic under a filter in an exported file, which has no analyser and knows the `words` of only some terms. */
export async function showCarriedTopic(
  run: Browsable,
  name: string,
  filter: Filter,
  words: Record<number, string>,
): Promise<TopicDetail> {
  const topic = findTopic(run.whole, name);
  const { positions, profile, backdrop } = await matchingPart(run, topic, filter);
  const isKnown = (_: number, at: number) => profile.terms[at] in words;
  const known = {
    size: profile.size,
    terms: profile.terms.filter(isKnown),
    sums: profile.sums.filter(isKnown),
    frequencies: profile.frequencies.filter(isKnown),
  };
  const { rankings } = termRankings(known, backdrop, topic.parent === null);
  const shown = [...new Set(rankings.flat())];

  const { title, body } = cellReader(run.columns, run.roles);
  const marker = markerFor(run, topic);
  const passages = Array.from(positions.subarray(0, SOURCES), (position) => {
    const cells = run.cellsAt(position);
    return passageOf(body(cells) || title(cells), (text) => marker.mark(text).marks.length);
  });
  const quotes = variedQuotes(
    passages.flatMap((passage) => passage ?? []),
    SENTENCES,
  );
  return {
    terms: shown.map(({ term, inTopic, inCorpus }) => ({ word: words[term], inTopic, inCorpus })),
    rankings: rankings.map((ranking) => ranking.map((term) => shown.indexOf(term))),
    sentences: quotes.map((text) => ({ ...marker.mark(text), position: positions[passages.indexOf(text)] })),
  };
}
