import { listed } from '../core/wording.js';
import { parseDate } from './dates.js';
import { NOT_TEXT, plainName, ROLE_NAMES } from './role-names.js';
import type { Roles } from './roles.js';

const PROSE_WORDS = 3;
const CHARACTERS_LOOKED_AT = 2000;
const DATES_LOOKED_AT = 50;

/** What a sample says about one column. */
class Column {
  readonly plain: string;
  readonly values: string[];
  readonly filled: number;
  readonly distinct: number;
  /** The mean number of words in a filled cell. */
  readonly words: number;

  constructor(
    readonly name: string,
    cells: string[],
  ) {
    this.plain = plainName(name);
    this.values = cells.map((cell) => cell.trim()).filter(Boolean);
    this.filled = this.values.length / cells.length;
    this.distinct = new Set(this.values).size / (this.values.length || 1);
    this.words = this.values.reduce((sum, value) => sum + countWords(value), 0) / (this.values.length || 1);
  }

  /** A table with no header has only its contents to go by. */
  get unnamed(): boolean {
    return /^column \d+$/.test(this.plain);
  }

  /** A few values, each used often. */
  get categorical(): boolean {
    return this.values.length >= 10 && this.distinct <= 0.25;
  }

  nameHas(words: string[]): boolean {
    return words.some((word) => word.length > 2 && ` ${this.plain} `.includes(` ${word} `));
  }

  datesShare(accepts: (value: string) => boolean = () => true): number {
    const some = this.values.slice(0, DATES_LOOKED_AT);
    return some.filter((value) => /\d/.test(value) && accepts(value) && parseDate(value)).length / (some.length || 1);
  }
}

function countWords(value: string): number {
  const start = value.slice(0, CHARACTERS_LOOKED_AT);
  const spaced = start.split(/\s+/).filter((word) => /^\P{L}?\p{L}[^\d@/_]*$/u.test(word)).length;
  const unspaced = start.match(/[\u0e00-\u0eff\u3040-\u30ff\u4e00-\u9fff]/g)?.length ?? 0;
  return Math.max(spaced, unspaced / 2) * (value.length / start.length);
}

/** Fills in the roles that are not `known`, from the columns' names and a sample of their cells. */
export function guessRoles(
  names: string[],
  sample: string[][],
  known: Partial<Roles>,
  warn: (message: string) => void,
): Roles {
  const columns = names.map(
    (name, at) =>
      new Column(
        name,
        sample.map((cells) => cells[at] ?? ''),
      ),
  );
  const roles = { ...known };
  const free = () => {
    const taken = [roles.id, roles.label, roles.date, roles.title, ...(roles.text ?? [])];
    return columns.filter(({ name, filled }) => filled > 0 && !taken.includes(name));
  };
  roles.date ??= guessDate(free())?.name;
  roles.id ??= guessId(free(), columns[0])?.name;
  if (!roles.text) {
    const title = (roles.title ?? guessTitle(free())?.name) || undefined;
    const [body, ...others] = byProse(free().filter(({ name }) => name !== title));
    const hasBody = body && (title === undefined || isProse(body) || ROLE_NAMES.text.includes(body.plain));
    roles.text = [...(title === undefined ? [] : [title]), ...(hasBody ? [body.name] : [])];
    if (roles.text.length === 0) roles.text = [byProse(columns)[0].name];
    if (hasBody) roles.title ??= title;
    const rivals = others.filter((other) => isProse(other) && mass(other) > mass(body) / 3).map(({ name }) => name);
    if (rivals.length > 0)
      warn(`There is also text in ${listed(rivals, 5)}. Repeat --text to analyse several columns.`);
  }
  roles.title ??= guessTitle(free())?.name;
  roles.label ??= guessLabel(free())?.name;
  return roles as Roles;
}

const called = (columns: Column[], names: string[]) =>
  names.flatMap((name) => columns.filter(({ plain }) => plain === name));

const mass = (column: Column) => column.words * column.filled;
const isProse = (column: Column) => column.words >= PROSE_WORDS && !column.categorical && !NOT_TEXT.test(column.plain);

function byProse(columns: Column[]): Column[] {
  const score = (column: Column) => {
    const named = ROLE_NAMES.text.includes(column.plain);
    const byName = named ? 20 : NOT_TEXT.test(column.plain) ? 0.02 : column.nameHas(ROLE_NAMES.text) ? 3 : 1;
    // A column called "answer" may hold only yes and no.
    const believed = column.words < PROSE_WORDS ? Math.min(byName, 2) : byName;
    return mass(column) * believed * (column.categorical ? 0.2 : 1);
  };
  return columns.toSorted((a, b) => score(b) - score(a));
}

function guessTitle(columns: Column[]): Column | undefined {
  const exact = called(columns, ROLE_NAMES.title).filter((column) => column.plain === 'title' || !column.categorical);
  const near = columns.filter((column) => /\b(title|headline)$/.test(column.plain) && isProse(column));
  return [...exact, ...near].find(({ words }) => words > 0);
}

function guessId(columns: Column[], first: Column): Column | undefined {
  const isKey = ({ filled, distinct, values }: Column) =>
    filled > 0.9 && distinct > 0.9 && values.every((value) => value.length <= 100 && !/[;\s]/.test(value));
  // Web of Science calls its keywords "ID".
  const [id] = called(columns, ['id']).filter(() => called(columns, ['ut']).length === 0);
  if (id) return id;
  const near = columns.filter(({ plain }) => /\b(id|number|no)$/.test(plain) && !/\b(phone|art|page)\b/.test(plain));
  const unnamed = columns.filter((column) => column === first && column.unnamed && columns.length > 1);
  return [...called(columns, ROLE_NAMES.id), ...near, ...unnamed].find(isKey);
}

function guessDate(columns: Column[]): Column | undefined {
  const short = columns.filter(({ words }) => words < 6);
  const near = short.filter((column) => column.nameHas(['date', 'year', 'created', 'timestamp', 'datum']));
  const isWrittenOut = (value: string) =>
    /^\d\d?\D{1,12}(\d\d?\D{1,2})?\d{2,4}\b|^\d{4}\D\d\d?\D\d|\p{L}.*\d{4}$/u.test(value) &&
    !/^\d+[.,]\d+$/.test(value);
  const isYear = (value: string) => /^(1[5-9]|20)\d\d$/.test(value);
  return (
    [...called(short, ROLE_NAMES.date), ...near].find((column) => column.datesShare() >= 0.6) ??
    short.find(
      (column) => column.datesShare((value) => isWrittenOut(value) || (column.unnamed && isYear(value))) >= 0.9,
    )
  );
}

function guessLabel(columns: Column[]): Column | undefined {
  const repeating = columns.filter(({ distinct, words }) => distinct < 1 && words < 8);
  const near = repeating.filter(
    (column) => /\b(label|class|category)\b/.test(column.plain) && !/^topic /.test(column.plain),
  );
  return (
    called(repeating, ROLE_NAMES.label)[0] ??
    [...near, ...repeating.filter(({ unnamed }) => unnamed)].find(({ categorical }) => categorical)
  );
}
