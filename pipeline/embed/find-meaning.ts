import { addWarning, cure, flag, type Warned } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { hasVector, rowOf, type Embeddings, type Meaning, type MeaningSpace } from '../core/meaning.js';
import { roughTime } from '../layout/rough-time.js';
import { counted, withCommas } from '../core/wording.js';
import { expectedSeconds } from '../encoder/encoders.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { learnMeaning } from '../vectors/learn-meaning.js';
import type { MeaningChoice } from './choice.js';
import { encodeTexts, hashOf, stacked, type EmbeddingStore } from './encode-texts.js';
import { sampleTexts } from './sample.js';
import type { EmbedContext, Encoder, MeaningSource } from './source.js';

const LONG_JOB_SECONDS = 45;

/** What the documents of a matrix mean. */
export interface CorpusMeaning extends Warned {
  choice: MeaningChoice;
  space: MeaningSpace;
  meaning: Meaning;
  /** The documents whose vectors come from their own texts, rising. */
  encoded: Uint32Array;
  /** How many others have a vector that was predicted from their terms. */
  predicted: number;
}

interface Embedded extends Warned {
  embeddings: Embeddings;
  encoded: Uint32Array;
  unencoded: Uint32Array;
  /** Of the texts that were encoded. */
  hashes: string[];
}

export async function findMeaning(
  source: MeaningSource,
  { texts, terms, store }: { texts: Texts; terms: TermMatrix; store?: EmbeddingStore },
  context: EmbedContext,
): Promise<CorpusMeaning & Pick<Embedded, 'hashes'>> {
  const { choice } = source;
  const { hashes, warnings, cures, ...embedded } =
    'vectors' in source
      ? takeVectors(source.vectors, choice.vectors!, texts, terms)
      : await encodeCorpus(source.encoder, choice, { texts, terms, store }, context);
  context.progress('fitting', 0);
  const { space, meaning } = learnMeaning({ ...embedded, counts: terms.counts }, context.threads);
  const predicted = embedded.unencoded.filter((document) => hasVector(meaning, document)).length;
  return { choice, space, meaning, encoded: embedded.encoded, predicted, warnings, cures, hashes };
}

async function encodeCorpus(
  encoder: Encoder,
  choice: MeaningChoice,
  { texts, terms, store }: { texts: Texts; terms: TermMatrix; store?: EmbeddingStore },
  { threads, progress, inform }: EmbedContext,
): Promise<Embedded> {
  const { parts, meanTokens, different, encoded, places, unencoded } = sampleTexts(
    texts,
    terms,
    encoder,
    choice.maxEncoded,
  );
  checkEnough(encoded.length, 'an answer');
  const onStart = (count: number) => {
    inform?.(`Encoding ${counted(count, 'text')} with ${encoder.name}.`);
    const [now, native] = ([encoder.runtime, 'native'] as const).map((runtime) =>
      expectedSeconds(encoder.name, count * meanTokens, threads, runtime),
    );
    if (now < LONG_JOB_SECONDS || native >= now) return;
    inform?.(
      `That takes ${roughTime(now)}, and would take ${roughTime(native)} with onnxruntime-node installed. docs/words-and-meaning.md says how.`,
    );
  };
  const onProgress = (fraction: number) => progress('encoding', fraction);
  const vectors = await encodeTexts(encoder, parts, { threads, store, onStart, onProgress });
  const warned: Warned = { warnings: [] };
  if (unencoded.length > 0) {
    addWarning(
      warned,
      `Encoded a sample of ${withCommas(parts.length)} of the ${withCommas(different)} different texts, and predicted the meaning of the others from their words.`,
      cure`${flag('max-encoded', 'all')} encodes every one.`,
    );
  }
  return {
    embeddings: stacked(
      Array.from(places, (place) => vectors[place]),
      vectors[0].length,
    ),
    encoded,
    unencoded,
    hashes: parts.map(hashOf),
    ...warned,
  };
}

function takeVectors(vectors: Embeddings & { rows: number }, path: string, texts: Texts, terms: TermMatrix): Embedded {
  if (vectors.rows !== texts.length) {
    throw new InputError(
      `${path} has ${counted(vectors.rows, 'row')}, but the corpus has ${counted(texts.length, 'document')}. Give a row for each, blank ones too, in the order of "topictree export".`,
    );
  }
  const declined = new Set(terms.nonAnswers);
  const isAnswer = Array.from(texts, (text, document) => text.trim() !== '' && !declined.has(document));
  const answers = Uint32Array.from(isAnswer.keys()).filter((document) => isAnswer[document]);
  const encoded = answers.filter((document) => hasVector(vectors, document));
  const unencoded = answers.filter((document) => !hasVector(vectors, document));
  checkEnough(encoded.length, `an answer and a row in ${path} that is not all zeros`);
  const zeros = `The vectors have only zeros for ${counted(unencoded.length, 'document')}, whose meaning was predicted from the words.`;
  return {
    embeddings: stacked(
      Array.from(encoded, (document) => rowOf(vectors, document)),
      vectors.dimensions,
    ),
    encoded,
    unencoded,
    hashes: [],
    warnings: unencoded.length > 0 ? [zeros] : [],
  };
}

function checkEnough(documents: number, what: string): void {
  if (documents < 2) throw new InputError(`Topics need at least 2 documents with ${what}. Give more documents.`);
}
