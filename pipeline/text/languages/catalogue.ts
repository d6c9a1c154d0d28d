import { InputError } from '../../core/errors.js';

export interface LanguageCount {
  /** ISO 639-1. */
  code: string;
  documents: number;
}

/** Codes and English names, by Unicode script. */
const BY_SCRIPT = {
  Latin: `af:Afrikaans az:Azerbaijani br:Breton ca:Catalan cs:Czech da:Danish de:German en:English eo:Esperanto
    es:Spanish et:Estonian eu:Basque fi:Finnish fr:French ga:Irish gl:Galician ha:Hausa hr:Croatian hu:Hungarian
    id:Indonesian is:Icelandic it:Italian la:Latin lt:Lithuanian lv:Latvian ms:Malay nl:Dutch no:Norwegian pl:Polish
    pt:Portuguese ro:Romanian sk:Slovak sl:Slovenian so:Somali sq:Albanian st:Sotho sv:Swedish sw:Swahili tl:Tagalog
    tr:Turkish vi:Vietnamese yo:Yoruba zu:Zulu`,
  Cyrillic: 'be:Belarusian bg:Bulgarian ru:Russian sr:Serbian uk:Ukrainian',
  Arabic: 'ar:Arabic fa:Persian ku:Kurdish ur:Urdu',
  Han: 'zh:Chinese ja:Japanese',
  Devanagari: 'hi:Hindi mr:Marathi',
  Hangul: 'ko:Korean',
  Thai: 'th:Thai',
  Greek: 'el:Greek',
  Hebrew: 'he:Hebrew',
  Armenian: 'hy:Armenian',
  Bengali: 'bn:Bengali',
  Ethiopic: 'am:Amharic',
  Georgian: 'ka:Georgian',
  Gujarati: 'gu:Gujarati',
  Gurmukhi: 'pa:Punjabi',
  Kannada: 'kn:Kannada',
  Lao: 'lo:Lao',
  Malayalam: 'ml:Malayalam',
  Oriya: 'or:Odia',
  Tamil: 'ta:Tamil',
  Telugu: 'te:Telugu',
};

/** Every language that can be detected or named, in the order of the codes. */
export const LANGUAGES = Object.entries(BY_SCRIPT)
  .flatMap(([script, list]) =>
    list.split(/\s+/).map((item) => ({ code: item.slice(0, 2), name: item.slice(3), script })),
  )
  .sort((a, b) => (a.code < b.code ? -1 : 1));

const BY_CODE = new Map(LANGUAGES.map((language) => [language.code, language]));

export const languageName = (code: string): string => BY_CODE.get(code)?.name ?? code;
export const scriptOfLanguage = (code: string): string | undefined => BY_CODE.get(code)?.script;

let scriptTests: [string, RegExp][] | undefined;

/** The script that a word starts in. Japanese kana count as Han. */
export function scriptOf(word: string): string | undefined {
  if (!(word.charCodeAt(0) > 127)) return 'Latin';
  scriptTests ??= Object.keys(BY_SCRIPT).map((script) => {
    const kana = script === 'Han' ? '\\p{sc=Hiragana}\\p{sc=Katakana}' : '';
    return [script, new RegExp(`^[\\p{sc=${script}}${kana}]`, 'u')];
  });
  return scriptTests.find(([, test]) => test.test(word))?.[0];
}

const ALIASES = new Map(
  Object.entries({ nb: 'no', nn: 'no', fil: 'tl', filipino: 'tl', farsi: 'fa', mandarin: 'zh', slovene: 'sl' }),
);

/** "auto", or the code for "fr", "fra", "fr-CA", "French" or "français". */
export function resolveLanguage(given: string): string {
  const text = given.toLowerCase();
  if (text === 'auto' || BY_CODE.has(text)) return text;
  const tag = canonicalTag(text.split(/[-_]/)[0]);
  const found =
    BY_CODE.get(ALIASES.get(tag) ?? tag) ??
    LANGUAGES.find(({ code, name }) => name.toLowerCase() === text || ownName(code) === text);
  if (found) return found.code;
  const codes = LANGUAGES.map(({ code }) => code).join(', ');
  throw new InputError(`There is no language "${given}". Give "auto", a name such as French, or one of: ${codes}.`);
}

const canonicalTag = (text: string) => (/^[a-z]{2,3}$/.test(text) ? new Intl.Locale(text).language : text);
const ownName = (code: string) => new Intl.DisplayNames(code, { type: 'language' }).of(code)?.toLowerCase();
