import type { Meaning } from '../core/meaning.js';
import type { Classification } from '../core/results.js';
import { NOWHERE, topicName } from '../core/topic-tree.js';
import { sixDigits } from '../core/wording.js';
import { Matcher } from '../vectors/leaf-matcher.js';
import { fitsPoorly } from './fit-threshold.js';
import type { Model } from './model.js';
import { ShardScorer } from './shard-scorer.js';
import { TextCounter, type CountedShard, type Stems } from './text-counter.js';
import { closenessOf } from './vectorise.js';

/** Where some consecutive texts go. It is plain data, so that it can pass between threads. */
export interface ClassifiedShard {
  /** Per text: the id of its topic or NOWHERE, its weight there, and 1 if it fits poorly. */
  topics: Int32Array;
  weights: Float64Array;
  poor: Uint8Array;
  nonAnswers: number;
  /** Those of the texts that fit poorly or are empty. */
  misfitStems: Stems;
}

export function classificationAt({ topics, weights, poor }: ClassifiedShard, at: number): Classification {
  if (topics[at] === NOWHERE) return { status: 'empty', topic: null, weight: null, fit: null };
  const fit = poor[at] ? 'poor' : 'good';
  return { status: 'assigned', topic: topicName(topics[at]), weight: sixDigits(weights[at]), fit };
}

/** Does all of the work on a shard of texts, on one thread. Each text's answer rests on nothing but the model. */
export class Classifier {
  readonly #counter: TextCounter;
  readonly #matcher: Matcher;
  readonly #scorer: ShardScorer;

  constructor(private readonly model: Model) {
    this.#counter = new TextCounter(model);
    this.#matcher = new Matcher(model.sums, model.meaning?.leaves);
    this.#scorer = new ShardScorer(this.#matcher.model);
  }

  byWords(texts: string[]): ClassifiedShard {
    return this.#place(this.#counter.count(texts));
  }

  /** Wait for one shard before giving the next. */
  async withMeaning(texts: string[], embed: (texts: string[]) => Promise<Meaning>): Promise<ClassifiedShard> {
    const counted = this.#counter.count(texts);
    const answers = [...texts];
    for (const document of counted.shard.nonAnswers) answers[document] = '';
    counted.vectors.meaning = await embed(answers);
    return this.#place(counted);
  }

  #place(counted: CountedShard): ClassifiedShard {
    const { leafTopics, bar } = this.model;
    const { length } = counted.known;
    const [topics, weights, poor] = [new Int32Array(length), new Float64Array(length), new Uint8Array(length)];
    const misfits: number[] = [];
    this.#scorer.score(counted.vectors.tfIdf, (document, scores) => {
      const match = this.#matcher.match(counted.vectors, document, scores);
      topics[document] = match ? leafTopics[match.leaf] : NOWHERE;
      if (match) weights[document] = Math.max(0, match.cosine);
      if (match && fitsPoorly(closenessOf(counted, document, match), bar)) poor[document] = 1;
      if (!match || poor[document]) misfits.push(document);
    });
    const nonAnswers = counted.shard.nonAnswers.length;
    return { topics, weights, poor, nonAnswers, misfitStems: counted.stemsOf(misfits) };
  }
}
