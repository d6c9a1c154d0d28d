import { listed } from '../core/wording.js';
import type { Analysis } from './analyser.js';
import { languageName, type LanguageCount } from './languages/catalogue.js';
import { stopWordsOf } from './languages/stop-words.js';

/** Other languages with more than this share of the documents will have topics of their own. */
const NOTABLE_SHARE = 0.05;

export const SEVERAL_LANGUAGES =
  'The documents are in several languages, so some topics will be languages rather than subjects. To avoid that, use --meaning, or run each language on its own.';

/** What a user should know about how the text was read. */
export function warningsAbout({ options, boilerplate }: Analysis, languages: LanguageCount[]): string[] {
  const namesWhere = (test: (code: string) => boolean) =>
    languages.flatMap(({ code }) => (test(code) ? languageName(code) : [])).join(', ');
  const withoutList = namesWhere((code) => stopWordsOf(code).size === 0);
  const withoutLemmas = options.forms === 'lemmas' && namesWhere((code) => code !== 'en');
  const documents = languages.reduce((sum, { documents }) => sum + documents, 0);
  const leftOut = [
    boilerplate.copyright && 'copyright notices',
    boilerplate.passages.length > 0 && listed(boilerplate.passages, 2),
  ].filter(Boolean);
  return [
    languages[0].documents < (1 - NOTABLE_SHARE) * documents && SEVERAL_LANGUAGES,
    withoutList && `There are no built-in stop words for ${withoutList}. Give your own with --stop-words.`,
    withoutLemmas && `Lemmas exist for English only. The words in ${withoutLemmas} are treated as with --forms stems.`,
    leftOut.length > 0 && `Left out of the terms as boilerplate: ${leftOut.join(', ')}. --keep-boilerplate keeps it.`,
  ].filter((warning): warning is string => Boolean(warning));
}
