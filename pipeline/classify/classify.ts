import type { Classification } from '../core/results.js';
import { countInParallel } from '../text/count-in-parallel.js';
import { topicName } from '../core/topic-tree.js';
import { sixDigits } from '../core/wording.js';
import type { EmbeddingStore } from '../embed/encode-texts.js';
import type { EmbedContext } from '../embed/source.js';
import { fitsPoorly } from './fit-threshold.js';
import { Matcher } from '../vectors/leaf-matcher.js';
import type { Model, ModelMeaning } from './model.js';
import { closenessOf, createVectoriser, type VectorisedShard } from './vectorise.js';

interface EncodingContext extends EmbedContext {
  /** Vectors that need not be made again. */
  store?: EmbeddingStore;
}

export interface ClassifiedShard extends VectorisedShard {
  classifications: Classification[];
}

/** Classifies the texts, a few thousand at a time and in order. Each one's answer rests on nothing but the model. */
export async function* classifyShards(
  model: Model,
  texts: Iterable<string>,
  threads: number,
  told: Omit<EncodingContext, 'threads'> = { progress() {} },
): AsyncGenerator<ClassifiedShard> {
  const vectorise = createVectoriser(model);
  const { meaning } = model;
  const matcher = new Matcher(model.sums, meaning?.leaves);
  const embed = meaning && (await embedderFor(meaning, { ...told, threads }));
  /** The texts that have gone to be counted, and whose shard is yet to come. */
  const waiting: string[] = [];
  function* noted() {
    for (const text of texts) {
      if (embed) waiting.push(text);
      yield text;
    }
  }
  const topics = model.leafTopics.map(topicName);
  for await (const shard of countInParallel(noted(), model.analysis, threads)) {
    const vectorised = vectorise(shard);
    if (embed) {
      const answers = waiting.splice(0, shard.starts.length - 1);
      for (const document of shard.nonAnswers) answers[document] = '';
      vectorised.vectors.meaning = await embed(answers);
    }
    const classifications = Array.from({ length: shard.starts.length - 1 }, (_, document): Classification => {
      const match = matcher.match(vectorised.vectors, document);
      if (!match) return { status: 'empty', topic: null, weight: null, fit: null };
      const fit = fitsPoorly(closenessOf(vectorised, document, match), model.bar) ? 'poor' : 'good';
      return { status: 'assigned', topic: topics[match.leaf], weight: sixDigits(Math.max(0, match.cosine)), fit };
    });
    yield { ...vectorised, classifications };
  }
}

async function embedderFor(meaning: ModelMeaning, context: EncodingContext) {
  const { meaningOf, reopenEncoder } = await import('../embed/new-texts.js');
  const encoder = await reopenEncoder(meaning, context);
  return (texts: string[]) => meaningOf(texts, encoder, meaning.space, context.threads, context.store);
}

export async function classifyTexts(model: Model, texts: string[], threads: number): Promise<Classification[]> {
  const shards: Classification[][] = [];
  for await (const { classifications } of classifyShards(model, texts, threads)) shards.push(classifications);
  return shards.flat();
}
