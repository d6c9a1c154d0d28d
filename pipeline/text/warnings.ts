import { addWarning, cure, flag, withCure, type Warn, type Warned } from '../core/cure.js';
import { listed } from '../core/wording.js';
import type { Analysis } from './analyser.js';
import { languageName, type LanguageCount } from './languages/catalogue.js';
import { stopWordsOf } from './languages/stop-words.js';

/** Other languages with more than this share of the documents will have topics of their own. */
const NOTABLE_SHARE = 0.05;

const BY_LANGUAGE = 'The documents are in several languages, so some topics will be languages rather than subjects.';
const USE_MEANING = cure`To avoid that, use ${flag('meaning')}, or run each language on its own.`;
export const SEVERAL_LANGUAGES = withCure(BY_LANGUAGE, USE_MEANING);

/** What a user should know about how the text was read. */
export function warningsAbout({ options, boilerplate }: Analysis, languages: LanguageCount[]): Warned {
  const namesWhere = (test: (code: string) => boolean) =>
    languages.flatMap(({ code }) => (test(code) ? languageName(code) : [])).join(', ');
  const withoutList = namesWhere((code) => stopWordsOf(code).size === 0);
  const withoutLemmas = options.forms === 'lemmas' && namesWhere((code) => code !== 'en');
  const documents = languages.reduce((sum, { documents }) => sum + documents, 0);
  const leftOut = [
    boilerplate.copyright && 'copyright notices',
    boilerplate.passages.length > 0 && listed(boilerplate.passages, 2),
  ].filter(Boolean);
  const warned: Warned = { warnings: [] };
  const warn: Warn = (...warning) => addWarning(warned, ...warning);
  if (languages[0].documents < (1 - NOTABLE_SHARE) * documents) warn(BY_LANGUAGE, USE_MEANING);
  if (withoutList)
    warn(`There are no built-in stop words for ${withoutList}.`, cure`Give your own with ${flag('stop-words')}.`);
  if (withoutLemmas)
    warn(
      'Lemmas exist for English only.',
      cure`The words in ${withoutLemmas} are treated as with ${flag('forms', 'stems')}.`,
    );
  if (leftOut.length > 0)
    warn(`Left out of the terms as boilerplate: ${leftOut.join(', ')}.`, cure`${flag('keep-boilerplate')} keeps it.`);
  return warned;
}
