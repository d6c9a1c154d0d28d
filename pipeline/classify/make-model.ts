import { ShardCounter, type ShardCounts } from '../text/count-shard.js';
import { samplePositions } from '../text/infer-analysis.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { documentVectors } from '../vectors/document-vectors.js';
import { inverseFrequencies } from '../vectors/tf-idf.js';
import { sumLeaves } from '../vectors/leaf-model.js';
import { leavesOf, type TopicTree } from '../core/topic-tree.js';
import { rowOf } from '../core/meaning.js';
import { stacked } from '../embed/encode-texts.js';
import type { CorpusMeaning } from '../embed/find-meaning.js';
import { checkHasEncoder } from '../embed/choice.js';
import { fitThresholdOf, type Closeness } from './fit-threshold.js';
import { Matcher, sumMeaning } from '../vectors/leaf-matcher.js';
import type { Model } from './model.js';
import { closenessOf, termFinder, vectorise } from './vectorise.js';

const SAMPLE_DOCUMENTS = 2000;
/** So that a corpus of books is not read all over again. */
const SAMPLE_CHARACTERS = 20_000_000;

/**
 * The model of a tree as it stands. An outlier counts towards its nearest leaf. A sample of the texts is read again,
 * since the matrix does not show how many of a document's words were too rare for it.
 */
export function makeModel(
  tree: TopicTree,
  { analysis, keys, counts }: TermMatrix,
  texts: Pick<Texts, 'at'>,
  found?: CorpusMeaning,
): Model {
  if (found) checkHasEncoder(found.choice, 'classify new texts');
  const leafTopics = leavesOf(tree.topics).map(({ id }) => id);
  const leafNumbers = new Map(leafTopics.map((id, leaf) => [id, leaf]));
  const leafOf = tree.nearest.map((id) => leafNumbers.get(id) ?? -1);
  const idf = inverseFrequencies(counts);
  const sums = sumLeaves(documentVectors(counts, { idf }).tfIdf, leafOf, leafTopics.length);

  const sample = sampleOf(texts, found?.encoded ?? Uint32Array.from(leafOf.keys()));
  const shard = new ShardCounter(analysis).count([...sample.values()]);
  const vocabulary = { analysis, documents: counts.documents, keys, idf, common: commonKeys(shard, keys, idf) };
  const vectorised = vectorise(vocabulary, shard, Int32Array.from(shard.keys, termFinder(vocabulary)));
  const meaning = found && {
    encoder: found.choice.encoder!,
    digest: found.choice.digest!,
    space: found.space,
    leaves: sumMeaning(found.meaning, leafOf, leafTopics.length),
  };
  if (found) {
    const rows = [...sample.keys()].map((document) => rowOf(found.meaning, document));
    vectorised.vectors.meaning = { ...found.meaning, ...stacked(rows, found.meaning.dimensions) };
  }
  const matcher = new Matcher(sums, meaning?.leaves);
  const measured = [...sample.keys()].flatMap((document, row): Closeness[] => {
    const match = leafOf[document] >= 0 && matcher.matchLeftOut(vectorised.vectors, row, leafOf[document]);
    return match ? [closenessOf(vectorised, row, match)] : [];
  });
  return {
    ...vocabulary,
    topics: tree.topics,
    sums,
    leafTopics,
    bar: fitThresholdOf(measured),
    ...(meaning && { meaning }),
  };
}

/** Texts by their position, spread evenly over some documents. */
function sampleOf(texts: Pick<Texts, 'at'>, documents: Uint32Array): Map<number, string> {
  const spread = (most: number) => samplePositions(documents.length, most).map((at) => documents[at]);
  const probes = spread(50);
  const meanLength = probes.reduce((sum, position) => sum + (texts.at(position)?.length ?? 0), 0) / probes.length;
  const size = Math.max(probes.length, Math.min(SAMPLE_DOCUMENTS, Math.floor(SAMPLE_CHARACTERS / meanLength)));
  return new Map(spread(size).map((position) => [position, texts.at(position) ?? '']));
}

/** A stem that is no term is either rarer than every term or more widespread, and the sample shows which. */
function commonKeys(shard: ShardCounts, keys: string[], idf: Float64Array): string[] {
  const [widest, rarest] = [idf[0], idf[idf.length - 1]].map((weight) => Math.exp(-weight));
  const between = Math.max(1, ((widest + rarest) / 2) * (shard.starts.length - 1));
  const frequencies = new Uint32Array(shard.keys.length);
  for (const key of shard.indices) frequencies[key]++;
  const terms = new Set(keys);
  return shard.keys.filter((key, at) => frequencies[at] > between && !terms.has(key));
}
