import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { resolveOptions, type OptionValue, type OptionValues } from '../core/options.js';
import { WEIGHTINGS, type Weighting } from '../core/sparse-matrix.js';
import { resolveLanguage } from './languages/catalogue.js';
import { MAX_COMPOUNDS, withoutStandIns, withSignedNames } from './stand-ins.js';
import { fold, splitKeepingKatakana } from './words.js';

export const TEXT_OPTIONS = {
  language: {
    type: 'string',
    default: 'auto',
    description: 'The language of every document, as a code or a name, such as fr; "auto" detects it.',
  },
  forms: {
    type: 'choice',
    choices: ['stems', 'lemmas', 'words'],
    default: 'stems',
    description: 'Join the forms of a word by their stem or their lemma (English), or keep each as written.',
  },
  phrases: {
    type: 'boolean',
    default: false,
    description: 'Count frequent phrases, such as "interest rate", as terms.',
  },
  dropQuotes: {
    type: 'boolean',
    default: false,
    description: 'Leave out quoted replies and the lines that introduce them.',
  },
  keepBoilerplate: {
    type: 'boolean',
    default: false,
    description: 'Keep signatures, copyright notices and other passages that repeat across the documents.',
  },
  keepNonAnswers: {
    type: 'boolean',
    default: false,
    description: 'Analyse answers such as "no comment" too, in place of counting them apart.',
  },
  minDocuments: {
    type: 'integer',
    min: 0,
    default: 0,
    description: 'Keep terms that are in at least this many documents; 0 fits it to the corpus.',
  },
  maxShare: {
    type: 'number',
    min: 0,
    max: 1,
    default: 0,
    description: 'Keep terms that are in at most this share of the documents; 0 fits it to the corpus.',
  },
} as const;

/** How text becomes terms. A corpus has one matrix for each value of these. */
export interface TextOptions extends OptionValues<typeof TEXT_OPTIONS> {
  /** The user's own, beside those of the language: folded and sorted. */
  stopWords: string[];
  /** Words that no filter or cut-off takes: folded and sorted. Absent from what was stored under rules 1. */
  keepWords?: string[];
  /** How methods get the matrix. Absent, that follows from the kind of data. */
  weighting?: Weighting;
}

export type GivenTextOptions = Partial<Record<keyof typeof TEXT_OPTIONS, OptionValue>> & {
  stopWords?: string[];
  keepWords?: string[];
  weighting?: Weighting;
};

const distinct = (words: string[]) => [...new Set(words)].sort();

export function resolveTextOptions(given: GivenTextOptions = {}): TextOptions {
  const { stopWords = [], keepWords = [], weighting, ...others } = given;
  if (weighting !== undefined && !WEIGHTINGS.includes(weighting)) {
    throw new InputError(
      cure`${flag('weighting')} must be one of ${WEIGHTINGS.join(', ')}, not "${String(weighting)}".`,
    );
  }
  const options = resolveOptions('Text analysis', TEXT_OPTIONS, others);
  const kept = distinct(keepWords.map((word) => fold(word).trim().replace(/\s+/g, ' ')).filter(Boolean));
  if (kept.length > MAX_COMPOUNDS) {
    throw new InputError(
      `At most ${MAX_COMPOUNDS} words can be kept, not ${kept.length}.`,
      cure`Shorten ${flag('keep-words')}.`,
    );
  }
  return {
    ...options,
    language: resolveLanguage(options.language),
    stopWords: distinct(stopWords.map(withSignedNames).flatMap(splitKeepingKatakana).map(withoutStandIns)),
    keepWords: kept,
    ...(weighting && { weighting }),
  };
}
