import { basename } from 'node:path';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';

/** Where a run's meaning comes from. With neither `encoder` nor `vectors`, the corpus's languages pick an encoder. */
export interface MeaningChoice {
  /** A name on the hub, or a folder. */
  encoder?: string;
  /** A .npy file with a row for each document. */
  vectors?: string;
  /** How many different texts to encode. By default as many as a budget of tokens allows. */
  maxEncoded?: number | 'all';
  /** Of the encoder's files or of the vectors, once they have been opened. */
  digest?: string;
}

/** The choice as flags, options and fields give it. */
export interface MeaningOptions extends Omit<MeaningChoice, 'digest'> {
  meaning?: boolean;
}

const FEWEST_ENCODED = 2;

/** Absent for words alone. `earlier` is the choice of a run that is fitted again. */
export function meaningChoiceOf(options: MeaningOptions, earlier?: MeaningChoice): MeaningChoice | undefined {
  const { meaning, encoder, vectors, maxEncoded } = options;
  if (encoder === '' || vectors === '')
    throw new InputError('The name of the encoder or the vectors is blank. Give one.');
  if (encoder && vectors)
    throw new InputError(cure`${flag('vectors')} takes the place of ${flag('encoder')}. Give only one of them.`);
  if (meaning === false && (encoder || vectors)) {
    throw new InputError(
      cure`Meaning is turned off, but ${flag(encoder ? 'encoder' : 'vectors')} asks for it. Leave one out.`,
    );
  }
  const choice = encoder
    ? { encoder }
    : vectors
      ? { vectors }
      : meaning === false
        ? undefined
        : (earlier ?? (meaning && {}));
  if (maxEncoded !== undefined) checkMaxEncoded(maxEncoded, choice);
  if (!choice) return undefined;
  return 'vectors' in choice && choice.vectors ? choice : { ...choice, maxEncoded: maxEncoded ?? earlier?.maxEncoded };
}

function checkMaxEncoded(most: number | 'all', choice?: MeaningChoice): void {
  if (!choice)
    throw new InputError(
      cure`${flag('max-encoded')} limits the work of ${flag('meaning')}. Give that too, or leave it out.`,
    );
  if (choice.vectors)
    throw new InputError(cure`With ${flag('vectors')} nothing is encoded. Leave out ${flag('max-encoded')}.`);
  if (most === 'all' || (Number.isInteger(most) && most >= FEWEST_ENCODED)) return;
  throw new InputError(
    cure`${flag('max-encoded')} must be "all" or a whole number of at least ${FEWEST_ENCODED}, not ${most}.`,
  );
}

/** The same for equal choices, in whichever order their fields were set. */
export const inOrder = ({ encoder, vectors, maxEncoded, digest }: MeaningChoice): MeaningChoice => ({
  encoder,
  vectors,
  maxEncoded,
  digest,
});

/** `task` is what the encoder is needed for, such as "classify new texts". */
export function checkHasEncoder({ vectors }: MeaningChoice, task: string): void {
  if (vectors === undefined) return;
  throw new InputError(
    `These topics were fitted to the vectors in ${basename(vectors)}, so there is no encoder to ${task}.`,
    cure`Refit with ${flag('encoder')}, or with ${flag('no-meaning')}.`,
  );
}
