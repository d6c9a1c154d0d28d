import { ENOUGH_VALUES, type Profile } from './profile.js';
import { ROLE_NAMES } from './role-names.js';
import type { Roles } from '../roles.js';

export interface Guess {
  /** `text` is empty if no column holds free text. */
  roles: Roles;
  /** The columns that people typed their own words in, in the table's order. */
  open: string[];
}

/** Fills in the roles that are not `known`. `insists` takes the wordiest column where none holds free text. */
export function guessRoles(columns: Profile[], known: Partial<Roles>, insists = false): Guess {
  const roles = { ...known };
  const free = (text = roles.text ?? []) => {
    const taken = [roles.id, roles.label, roles.date, roles.title, ...text];
    return columns.filter(({ name, filled }) => filled > 0 && !taken.includes(name));
  };
  roles.date ??= guessDate(free())?.name;
  roles.id ??= guessId(free(), columns[0])?.name;
  const title = (roles.title ?? guessTitle(free())?.name) || undefined;
  const candidates = free([]).filter(({ name }) => name !== title);
  const isSurvey = candidates.some(({ isQuestion }) => isQuestion);
  const ranked = byProse(candidates, isSurvey);
  const typed = ranked.filter((column) => isTyped(column, isSurvey));

  if (!roles.text) {
    const heading = columns.find(({ name }) => name === title);
    const isHeadingText = heading !== undefined && (heading.content !== 'closed' || title === known.title);
    const body = isHeadingText ? ranked.find(isBody) : (typed[0] ?? ranked.find(mayBeText));
    roles.text = [...(isHeadingText ? [heading.name] : []), ...(body ? [body.name] : [])];
    if (body) roles.title ??= title;
    const isTooSmall = columns.length === 1 || columns.every(({ values }) => values.length < ENOUGH_VALUES);
    if (roles.text.length === 0 && (insists || isTooSmall)) roles.text = [(ranked[0] ?? byProse(columns)[0]).name];
  }
  roles.title ??= guessTitle(free())?.name;
  const isHeadless = columns.every(({ unnamed }) => unnamed);
  roles.label ??= guessLabel(free(), isHeadless)?.name;

  // Beside articles and their titles, a short note is no question.
  const least = title === undefined || isSurvey ? 0 : (typed[0]?.mass ?? 0) / 3;
  const open = columns.filter(
    (column) => typed.includes(column) && column.mass >= least && column.name !== roles.label,
  );
  return { roles: roles as Roles, open: open.map(({ name }) => name) };
}

const called = (columns: Profile[], names: string[]) =>
  names.flatMap((name) => columns.filter(({ plain }) => plain === name));

/** A word or two are an answer only under a question, or under a heading such as "comment". */
function isTyped(column: Profile, isSurvey: boolean): boolean {
  if (column.isNamedAsOther) return false;
  if (column.content === 'short') return column.isNamedAsText || (isSurvey && column.isQuestion);
  return column.content === 'prose';
}

const isBody = (column: Profile) =>
  column.isNamedAsText ? mayBeText(column) : isTyped(column, false) && column.capitalised < 0.8;

/** What will do where no column is plainly free text. */
function mayBeText(column: Profile): boolean {
  const { content, plain, words } = column;
  if (plain === 'text' || (column.isNamedAsText && (words >= 3 || content === 'short'))) return true;
  return content === 'prose' || (content === 'short' && column.capitalised < 0.8 && !column.isNamedAsOther);
}

function byProse(columns: Profile[], isSurvey = false): Profile[] {
  const score = (column: Profile) => {
    const hint = column.isNamedAsText ? 20 : column.isNamedAsOther ? 0.02 : column.nameHas(ROLE_NAMES.text) ? 3 : 1;
    // A column called "answer" may hold only yes and no, and a survey's "comments" are seldom its main question.
    const believed = Math.min(hint, isSurvey ? 1.2 : column.content === 'prose' ? Infinity : 2);
    return column.mass * believed;
  };
  const scores = new Map(columns.map((column) => [column, score(column)]));
  return columns.toSorted((a, b) => scores.get(b)! - scores.get(a)!);
}

function guessTitle(columns: Profile[]): Profile | undefined {
  // "Title" may be Mr or Dr.
  const exact = called(columns, ROLE_NAMES.title).filter(
    ({ plain, categorical, words }) => !categorical || (plain === 'title' && words >= 2),
  );
  const near = columns.filter(
    (column) => /\b(title|headline)$/.test(column.plain) && column.content === 'prose' && !column.isNamedAsOther,
  );
  return [...exact, ...near].find(({ words }) => words > 0);
}

export function guessId(columns: Profile[], first?: Profile): Profile | undefined {
  const isKey = ({ filled, distinct, values }: Profile) =>
    filled > 0.9 && distinct > 0.9 && values.every((value) => value.length <= 100 && !/[;\s]/.test(value));
  // Web of Science calls its keywords "ID".
  const [id] = called(columns, ['id']).filter(() => called(columns, ['ut']).length === 0);
  if (id) return id;
  const typeform = columns.filter(({ name }) => name === '#');
  const near = columns.filter(({ plain }) => /\b(id|number|no)$/.test(plain) && !/\b(phone|art|page)\b/.test(plain));
  const unnamed = columns.filter((column) => column === first && column.unnamed && columns.length > 1);
  return [...typeform, ...called(columns, ROLE_NAMES.id), ...near, ...unnamed].find(isKey);
}

export function guessDate(columns: Profile[]): Profile | undefined {
  // The answer to a question may be a date, but it is not the document's.
  const short = columns.filter((column) => column.words < 6 && !column.isQuestion && !column.nameHas(['birth', 'dob']));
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

function guessLabel(columns: Profile[], isHeadless: boolean): Profile | undefined {
  const repeating = columns.filter(({ distinct, words }) => distinct < 1 && words < 8);
  const near = repeating.filter(
    ({ plain }) => /\b(label|class|category)\b/.test(plain) && !/^topic |\bsize\b/.test(plain),
  );
  return (
    called(repeating, ROLE_NAMES.label)[0] ??
    [...near, ...(isHeadless ? repeating : [])].find(({ categorical }) => categorical)
  );
}
