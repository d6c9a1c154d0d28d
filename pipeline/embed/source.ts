import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Embeddings } from '../core/meaning.js';
import type { WorkContext } from '../core/progress.js';
import { readNpy } from '../encoder/npy.js';
import { openEncoder, type Encoder } from '../encoder/open-encoder.js';
import type { LanguageCount } from '../text/languages/catalogue.js';
import { inOrder, type MeaningChoice } from './choice.js';
import { defaultEncoderFor } from './offer.js';

export type { Encoder };

export interface EmbedContext extends WorkContext {
  inform?: (message: string) => void;
}

/** An open encoder or the user's own vectors, with the choice that names exactly these. */
export type MeaningSource = { choice: MeaningChoice } & (
  { encoder: Encoder } | { vectors: Embeddings & { rows: number } }
);

export const open = (name: string, { inform = () => {}, progress }: EmbedContext): Promise<Encoder> =>
  openEncoder(name, { inform, progress: (fraction) => progress('downloading', fraction) });

/** Paths become absolute, since a run is used from any folder. */
export async function openSource(
  choice: MeaningChoice,
  languages: LanguageCount[],
  context: EmbedContext,
): Promise<MeaningSource> {
  if (choice.vectors) {
    const vectors = readNpy(choice.vectors);
    const digest = createHash('sha256').update(`${vectors.dimensions}\n`).update(vectors.values).digest('hex');
    return { vectors, choice: inOrder({ vectors: resolve(choice.vectors), digest }) };
  }
  const name = choice.encoder ?? defaultEncoderFor(languages);
  const encoder = await open(name, context);
  return {
    encoder,
    choice: inOrder({ ...choice, encoder: encoder.name, digest: encoder.digest }),
  };
}
