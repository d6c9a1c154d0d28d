import { cure, flag, type Warn } from '../core/cure.js';
import { counted, listed } from '../core/wording.js';
import { distinctNames } from './column-names.js';
import type { Row } from './reader.js';
import { loosely, type Roles } from './roles.js';

/** A column in which people typed their own words. */
export interface OpenQuestion {
  column: string;
  /** The question, where the column's name is only its code. */
  wording?: string;
  /** How many of its cells are filled. */
  answers: number;
}

export const ANSWER_ROLES = { id: 'answer_id', text: ['answer'], title: '' } satisfies Roles;
const LONGEST_TYPED_NAME = 24;
/** The parts of one question differ only at their ends. */
const [WORDING_START, WORDING_END] = [110, 40];

/** Says which questions were passed over, each on a line with the flag that picks it. */
export function otherQuestionsWarning(
  questions: OpenQuestion[],
  columns: string[],
  text: string[],
): Parameters<Warn> | undefined {
  const others = questions.filter(({ column }) => !text.includes(column));
  if (others.length === 0) return undefined;
  const flagOf = (column: string) => {
    const isTypeable =
      column.length <= LONGEST_TYPED_NAME && /^[\p{L}\p{N}_.#[\] -]+$/u.test(column) && !/^[\d-]/.test(column);
    return flag('text', isTypeable ? (/[ #[]/.test(column) ? `"${column}"` : column) : columns.indexOf(column) + 1);
  };
  const lines = questions.flatMap(({ column, wording = column, answers }) => {
    const letters = [...wording.replace(/\s+/g, ' ').trim()];
    if (letters.length > WORDING_START + WORDING_END)
      letters.splice(WORDING_START, letters.length - WORDING_START - WORDING_END, '…');
    const heading = `"${letters.join('')}"`;
    return cure`\n  ${heading}: ${counted(answers, 'answer')}, ${flagOf(column)}${text.includes(column) ? ' (analysed)' : ''}`;
  });
  const are = others.length === 1 ? 'is' : 'are';
  const summary = `There ${are} ${counted(others.length, 'other open question')}.`;
  return [
    summary,
    cure`${flag('text')} picks one, and ${flag('each-answer')} takes every answer to all of them.${lines}`,
  ];
}

/** Turns a respondent's row into a row for each of `questions` that it answers, with its other cells. */
export function answerRows(questions: string[], idColumn: string | undefined): (row: Row, number: number) => Row[] {
  const asked = new Map(questions.map((question, at) => [loosely(question), at]));
  let known: { given: string[]; answers: number[]; kept: number[]; columns: string[]; id: number } | undefined;
  return ({ columns: given, cells }, number) => {
    if (known?.given !== given) {
      const places = [...given.keys()];
      const kept = places.filter((at) => !asked.has(loosely(given[at])));
      const columns = distinctNames([
        ANSWER_ROLES.id,
        'question',
        ...ANSWER_ROLES.text,
        ...kept.map((at) => given[at]),
      ]);
      const id = places.find((at) => idColumn !== undefined && loosely(given[at]) === loosely(idColumn)) ?? -1;
      known = { given, answers: places.filter((at) => !kept.includes(at)), kept, columns, id };
    }
    const { answers, kept, columns, id } = known;
    return answers
      .filter((at) => cells[at]?.trim())
      .map((at) => {
        const question = asked.get(loosely(given[at]))!;
        const own = [`${cells[id] || number}#${question + 1}`, questions[question], cells[at]];
        return { columns, cells: [...own, ...kept.map((place) => cells[place] ?? '')] };
      });
  };
}

export const noFreeText = (name: string, columns: string[]): Parameters<Warn> => [
  `No column of ${name} holds free text: they are numbers, scales, lists of choices or names.`,
  cure`${flag('text')} forces one of ${listed(columns, 12)}. ${flag('features', 'all')} clusters the rows by their numbers.`,
];
