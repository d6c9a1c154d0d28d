import { ShardCounter, type ShardCounts } from '../text/count-shard.js';
import { samplePositions } from '../text/infer-analysis.js';
import type { ShardedTermMatrix, TermMatrix, Texts } from '../text/term-matrix.js';
import { documentVectors } from '../vectors/document-vectors.js';
import { inverseFrequencies } from '../vectors/tf-idf.js';
import { sumLeaves } from '../vectors/leaf-model.js';
import { sumLeavesInPasses } from '../vectors/sum-in-passes.js';
import { vectorsOnDisk, type Streamed } from '../vectors/vector-source.js';
import { range } from '../matrix/rows.js';
import { inverseFrequenciesOf } from '../core/sharded-matrix.js';
import { streamLimits } from '../core/stream-limits.js';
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
/** A streamed run's model has at most this share of the entries that its sample could, or else this many. */
const ENTRIES = { share: 0.25, least: 1_000_000 };

/** The model of a tree as it stands. An outlier counts towards its nearest leaf. */
export function makeModel(tree: TopicTree, terms: TermMatrix, texts: Pick<Texts, 'at'>, found?: CorpusMeaning): Model {
  if (found) checkHasEncoder(found.choice, 'classify new texts');
  const leaves = numberLeaves(tree);
  const idf = inverseFrequencies(terms.counts);
  const sums = sumLeaves(documentVectors(terms.counts, { idf }).tfIdf, leaves.leafOf, leaves.leafTopics.length);
  return calibrated({ ...leaves, idf, sums }, terms, texts, found);
}

/** The same from passes over the shards. Every document counts, but a very large model loses its lightest entries. */
export function makeStreamedModel(
  tree: TopicTree,
  terms: ShardedTermMatrix,
  texts: Pick<Texts, 'at'>,
  streamed: Streamed,
): Model {
  const leaves = numberLeaves(tree);
  const count = leaves.leafTopics.length;
  const entries = Math.max(ENTRIES.least, ENTRIES.share * streamLimits(streamed.memory).sampleEntries);
  const source = vectorsOnDisk(terms.counts, streamed);
  const sums = sumLeavesInPasses(source, (document) => leaves.leafOf[document], count, Math.ceil(entries / count));
  return calibrated({ ...leaves, idf: inverseFrequenciesOf(terms.counts), sums }, terms, texts);
}

/** `leafOf` gives each document's place in `leafTopics`, or −1. */
function numberLeaves({ topics, nearest }: TopicTree) {
  const leafTopics = leavesOf(topics).map(({ id }) => id);
  const leafNumbers = new Map(leafTopics.map((id, leaf) => [id, leaf]));
  return { topics, leafTopics, leafOf: nearest.map((id) => leafNumbers.get(id) ?? -1) };
}

/** A sample of the texts is read again, since the matrix does not show how many of a document's words were too rare for it. */
function calibrated(
  { topics, leafTopics, leafOf, idf, sums }: ReturnType<typeof numberLeaves> & Pick<Model, 'idf' | 'sums'>,
  { analysis, keys }: Pick<TermMatrix, 'analysis' | 'keys'>,
  texts: Pick<Texts, 'at'>,
  found?: CorpusMeaning,
): Model {
  const sample = sampleOf(texts, found?.encoded ?? range(leafOf.length));
  const shard = new ShardCounter(analysis).count([...sample.values()]);
  const vocabulary = { analysis, documents: leafOf.length, keys, idf, common: commonKeys(shard, keys, idf) };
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
    topics,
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
