import { resolveOptions, type OptionValue, type OptionValues } from '../core/options.js';
import { resolveLanguage } from './languages/catalogue.js';
import { splitWords } from './words.js';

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
  const options = resolveOptions('Text analysis', TEXT_OPTIONS, others);
  return {
    ...options,
    language: resolveLanguage(options.language),
    stopWords: [...new Set(stopWords.flatMap(splitWords))].sort(),
  };
}
