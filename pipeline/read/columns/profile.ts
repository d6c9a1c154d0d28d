import { parseDate } from '../dates.js';
import { NOT_TEXT, plainName, ROLE_NAMES } from './role-names.js';

const PROSE_WORDS = 3;
const CHARACTERS_LOOKED_AT = 2000;
const DATES_LOOKED_AT = 50;
/** Fewer values than this cannot show that a column repeats itself. */
export const ENOUGH_VALUES = 10;
const LONGEST_NAME_WORDS = 4;

const UNSPACED = /[\u0e00-\u0eff\u3040-\u30ff\u4e00-\u9fff]/g;
const BEYOND_ASCII = /[\u0080-\uffff]/;
/** Between spaces: letters, perhaps after a quote, with nothing of a number or an address. The second is far quicker. */
const WORD = /(?<!\S)[^\p{L}\s]?\p{L}[^\s\d@/_]*(?!\S)/gu;
const ASCII_WORD = /(?<!\S)[^A-Za-z\s]?[A-Za-z][^\s\d@/_]*(?!\S)/g;
/** "Quill, A.B.," or "[1] Quill AB (" at the start. */
const AUTHOR = /^[\W\d]{0,6}(\p{Lu}[\p{L}'’-]+,? ){1,3}\p{Lu}[\p{Lu}.-]{0,5}(,|;|\.,?$| ?\(| \d{4}|\.? et al)/u;

/**
 * What a column's cells hold. `closed` is a scale, a tick-box list or a repeated sentence; `names` are people,
 * addresses and citations; `short` and `prose` are varied text, of under and over three words.
 */
export type Content = 'no words' | 'closed' | 'names' | 'short' | 'prose';

/** What a sample says about one column. */
export class Profile {
  /** The heading, as names are compared. It is blank for a question, whose words are no hint. */
  readonly plain: string;
  readonly isQuestion: boolean;
  readonly values: string[];
  /** The share of different values among the filled cells. */
  readonly distinct: number;
  /** The mean number of words in a filled cell. */
  readonly words: number;
  #content?: Content;
  readonly #wordCounts = new Map<string, number>();

  /** `filled` is the share of all rows in which it is not blank. */
  constructor(
    readonly name: string,
    cells: string[],
    readonly filled: number,
    wording?: string,
  ) {
    const heading = wording ?? name;
    this.isQuestion = /[?？؟]/.test(heading) || heading.trim().split(/\s+/).length > LONGEST_NAME_WORDS;
    const code = plainName(name);
    const isUsual = Object.values(ROLE_NAMES).some((names) => names.includes(code));
    this.plain = isUsual || !this.isQuestion ? (isUsual ? code : plainName(heading)) : '';
    this.values = cells.map((cell) => cell.trim()).filter(Boolean);
    this.distinct = new Set(this.values).size / (this.values.length || 1);
    this.words = this.#meanWords(this.values);
  }

  /** A table with no header has only its contents to go by. */
  get unnamed(): boolean {
    return /^column \d+$/.test(this.plain);
  }

  /** A few values, each used often. */
  get categorical(): boolean {
    return this.values.length >= ENOUGH_VALUES && this.distinct <= 0.25;
  }

  get content(): Content {
    return (this.#content ??= this.#judge());
  }

  get isNamedAsText(): boolean {
    return ROLE_NAMES.text.includes(this.plain);
  }

  get isNamedAsOther(): boolean {
    return NOT_TEXT.test(this.plain);
  }

  /** The words that an average row has here, counting a repeated value once. */
  get mass(): number {
    return this.#meanWords([...new Set(this.values)]) * this.distinct * this.filled;
  }

  /** The share of values in which every longer word has a capital, as in a name or a journal's title. */
  get capitalised(): number {
    return this.#share((value) => {
      const words = value.slice(0, 300).match(/\p{L}{4,}/gu) ?? [];
      return words.length > 0 && words.every((word) => /^\p{Lu}/u.test(word)) && /\p{Ll}/u.test(value);
    });
  }

  nameHas(words: string[]): boolean {
    return words.some((word) => word.length > 2 && ` ${this.plain} `.includes(` ${word} `));
  }

  datesShare(accepts: (value: string) => boolean = () => true): number {
    const some = this.values.slice(0, DATES_LOOKED_AT);
    return some.filter((value) => /\d/.test(value) && accepts(value) && parseDate(value)).length / (some.length || 1);
  }

  #meanWords(values: string[]): number {
    const counts = this.#wordCounts;
    const countOf = (value: string) => counts.get(value) ?? counts.set(value, countWords(value)).get(value)!;
    return values.reduce((sum, value) => sum + countOf(value), 0) / (values.length || 1);
  }

  #share(test: (value: string) => boolean): number {
    return this.values.filter(test).length / (this.values.length || 1);
  }

  #judge(): Content {
    const isWorded = this.words >= 0.5 && !(this.words < PROSE_WORDS && this.datesShare() > 0.8);
    if (!isWorded) return 'no words';
    if (this.#isClosed()) return 'closed';
    if (this.#holdsNames()) return 'names';
    return this.#meanWords([...new Set(this.values)]) >= PROSE_WORDS ? 'prose' : 'short';
  }

  /** People who type keep writing what nobody wrote before. Those who tick only make new mixtures. */
  #isClosed(): boolean {
    const { values } = this;
    const different = [...new Set(values)];
    if (values.length < ENOUGH_VALUES) return values.length > 2 && different.length === 1;
    const lists = values.map((value) => [...new Set(value.slice(0, CHARACTERS_LOOKED_AT).split(/\s*[;,|\n]\s*/))]);
    const uses = new Map<string, number>();
    for (const part of lists.flat()) uses.set(part, (uses.get(part) ?? 0) + 1);
    const novel = values.filter((_, at) => lists[at].some((part) => uses.get(part) === 1));
    if (novel.length >= 0.2 * values.length) return false;
    if (uses.size < 0.7 * different.length) return true;
    // Most may have written "none", and a corpus may hold each of its texts many times.
    const varied = different.length >= 12 && this.#meanWords(different) >= 6;
    return !varied && !(novel.length >= ENOUGH_VALUES && this.#meanWords(novel) > PROSE_WORDS);
  }

  #holdsNames(): boolean {
    if (this.#share((value) => AUTHOR.test(value.slice(0, 200))) >= 0.6) return true;
    if (this.capitalised < 0.8) return false;
    const isPerson = (value: string) => /^(\p{Lu}[\p{L}'’.-]*,? ){1,2}\p{Lu}[\p{L}'’-]+$/u.test(value);
    const isAddress = (value: string) => /,.*,|^\d+\w? |\d.*,|,.*\d/.test(value.slice(0, 200));
    return this.#share(isAddress) >= 0.7 || (this.#share(isPerson) >= 0.8 && this.words < PROSE_WORDS);
  }
}

function countWords(value: string): number {
  const start = value.slice(0, CHARACTERS_LOOKED_AT);
  const isAscii = !BEYOND_ASCII.test(start);
  const spaced = start.match(isAscii ? ASCII_WORD : WORD)?.length ?? 0;
  return Math.max(spaced, isAscii ? 0 : (start.match(UNSPACED)?.length ?? 0) / 2) * (value.length / start.length);
}
