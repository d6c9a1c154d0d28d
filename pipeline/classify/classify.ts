import type { Classification } from '../core/results.js';
import { countInParallel } from '../text/count-in-parallel.js';
import { topicName } from '../core/topic-tree.js';
import { sixDigits } from '../core/wording.js';
import { fitsPoorly } from './fit-threshold.js';
import { Matcher } from '../vectors/leaf-matcher.js';
import type { Model } from './model.js';
import { closenessOf, createVectoriser, type VectorisedShard } from './vectorise.js';

export interface ClassifiedShard extends VectorisedShard {
  classifications: Classification[];
}

/** Classifies the texts, a few thousand at a time and in order. Each one's answer rests on nothing but the model. */
export async function* classifyShards(
  model: Model,
  texts: Iterable<string>,
  threads: number,
): AsyncGenerator<ClassifiedShard> {
  const vectorise = createVectoriser(model);
  const matcher = new Matcher(model.sums);
  const topics = model.leafTopics.map(topicName);
  for await (const shard of countInParallel(texts, model.analysis, threads)) {
    const vectorised = vectorise(shard);
    const classifications = Array.from({ length: shard.starts.length - 1 }, (_, document): Classification => {
      const match = matcher.match(vectorised.vectors, document);
      if (!match) return { status: 'empty', topic: null, weight: null, fit: null };
      const fit = fitsPoorly(closenessOf(vectorised, document, match.cosine), model.bar) ? 'poor' : 'good';
      return { status: 'assigned', topic: topics[match.leaf], weight: sixDigits(match.cosine), fit };
    });
    yield { ...vectorised, classifications };
  }
}

export async function classifyTexts(model: Model, texts: string[], threads: number): Promise<Classification[]> {
  const shards: Classification[][] = [];
  for await (const { classifications } of classifyShards(model, texts, threads)) shards.push(classifications);
  return shards.flat();
}
