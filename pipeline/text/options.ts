import { resolveOptions, type OptionValue, type OptionValues } from '../methods/options.js';
import { splitWords } from './words.js';

export const TEXT_OPTIONS = {
  forms: {
    type: 'choice',
    choices: ['stems', 'words'],
    default: 'stems',
    description: 'Join the forms of a word by their stem, or keep each as written.',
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
}

export type GivenTextOptions = Partial<Record<keyof typeof TEXT_OPTIONS, OptionValue>> & { stopWords?: string[] };

export function resolveTextOptions({ stopWords = [], ...others }: GivenTextOptions = {}): TextOptions {
  return {
    ...resolveOptions('Text analysis', TEXT_OPTIONS, others),
    stopWords: [...new Set(stopWords.flatMap(splitWords))].sort(),
  };
}
