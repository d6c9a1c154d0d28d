import { builtFile } from '../core/built-file.js';
import type { Classification } from '../core/results.js';
import { Thread } from '../core/thread.js';
import type { EmbeddingStore } from '../embed/encode-texts.js';
import type { EmbedContext } from '../embed/source.js';
import { cutIntoShards } from '../text/text-shards.js';
import { classificationAt, Classifier, type ClassifiedShard } from './classifier.js';
import type { ClassifierHandlers } from './classifier-worker.js';
import type { Model } from './model.js';
import { helpersFor, shareWork } from './share-work.js';

const SHARD_CHARACTERS = 1_000_000;

interface EncodingContext extends EmbedContext {
  /** Vectors that need not be made again. */
  store?: EmbeddingStore;
}

export type ClassifyShard = (texts: string[]) => ClassifiedShard | Promise<ClassifiedShard>;

/** Classifies on this thread, with the model's encoder if it has one. */
export async function classifierHere(model: Model, context: EncodingContext): Promise<ClassifyShard> {
  const classifier = new Classifier(model);
  const { meaning } = model;
  if (!meaning) return (texts) => classifier.byWords(texts);
  const { meaningOf, reopenEncoder } = await import('../embed/new-texts.js');
  const encoder = await reopenEncoder(meaning, context);
  const embed = (texts: string[]) => meaningOf(texts, encoder, meaning.space, context.threads, context.store);
  return (texts) => classifier.withMeaning(texts, embed);
}

/** Classifies the texts, about a megabyte at a time and in order. */
export async function* classifyShards(
  model: Model,
  texts: Iterable<string>,
  threads: number,
  told: Omit<EncodingContext, 'threads'> = { progress() {} },
): AsyncGenerator<ClassifiedShard> {
  const shards = cutIntoShards(texts, SHARD_CHARACTERS);
  // An encoder has threads of its own. Otherwise it takes a look ahead to know how many are worth starting.
  const most = model.meaning ? 0 : helpersFor(Infinity, threads);
  const ahead: string[][] = [];
  const wanted = () => Math.min(most, helpersFor(ahead.length * SHARD_CHARACTERS, threads));
  for (let next; wanted() < most && !(next = shards.next()).done;) ahead.push(next.value);
  function* all() {
    yield* ahead.splice(0);
    yield* shards;
  }
  const script = builtFile('pipeline/classify/classifier-worker.js');
  const others = Array.from({ length: wanted() }, () => new Thread<ClassifierHandlers>(script, { workerData: model }));
  try {
    const helpers = others.map((thread) => (shard: string[]) => thread.request('classify', shard));
    const here = await classifierHere(model, { ...told, threads });
    for await (const [, classified] of shareWork(all(), here, helpers)) yield classified;
  } finally {
    for (const thread of others) void thread.stop();
  }
}

export async function classifyTexts(model: Model, texts: string[], threads: number): Promise<Classification[]> {
  const classifications: Classification[] = [];
  for await (const shard of classifyShards(model, texts, threads)) {
    for (let at = 0; at < shard.topics.length; at++) classifications.push(classificationAt(shard, at));
  }
  return classifications;
}
