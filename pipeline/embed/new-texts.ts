import { InputError } from '../core/errors.js';
import type { Meaning, MeaningSpace } from '../core/meaning.js';
import { project } from '../vectors/learn-meaning.js';
import type { MeaningChoice } from './choice.js';
import { encodedPart, encodeTexts, stacked, type EmbeddingStore } from './encode-texts.js';
import { open, type EmbedContext, type Encoder } from './source.js';

/** The very encoder that a run was fitted with: any other's vectors would lie elsewhere in its space. */
export async function reopenEncoder(choice: MeaningChoice, context: EmbedContext): Promise<Encoder> {
  const encoder = await open(choice.encoder!, context);
  if (encoder.digest === choice.digest) return encoder;
  throw new InputError(
    `The files of ${choice.encoder} are not those of the encoder that these topics were fitted with. Bring that one back, or fit again.`,
  );
}

/** What new texts mean in a run's space. A blank one has a row of zeros. */
export async function meaningOf(
  texts: string[],
  encoder: Encoder,
  space: MeaningSpace,
  threads: number,
  store?: EmbeddingStore,
): Promise<Meaning> {
  const parts = texts.map((text) => encodedPart(text, encoder));
  const different = [...new Set(parts)].filter(Boolean);
  const vectors = await encodeTexts(encoder, different, { threads, store });
  const vectorOf = new Map(different.map((part, at) => [part, vectors[at]]));
  return project(
    space,
    stacked(
      parts.map((part) => vectorOf.get(part)),
      space.mean.length,
    ),
  );
}

/** Encodes the names that a run's topics might have. A run on the user's own vectors has no encoder for that. */
export const phraseEncoder = (
  { choice, space }: { choice: MeaningChoice; space: MeaningSpace },
  context: EmbedContext,
) =>
  choice.encoder === undefined
    ? undefined
    : async (phrases: string[]): Promise<Meaning> =>
        meaningOf(phrases, await reopenEncoder(choice, context), space, context.threads);
