import type { RunReport } from '../../server/http/api-types.js';
import { counted } from './format.js';

type Worded = { wordings?: RunReport['wordings'] };

export const wordingOf = ({ wordings = {} }: Worded, column: string): string | undefined =>
  Object.hasOwn(wordings, column) ? wordings[column] : undefined;

/** A column's name, and its question if the name is only a code. */
export const headingOf = (survey: Worded, column: string): string =>
  [column, wordingOf(survey, column)].filter(Boolean).join(': ');

export const columnChoices = (survey: Worded, columns: string[]) =>
  columns.map((column) => [column, headingOf(survey, column)] as const);

export const questionChoices = (survey: Worded, questions: RunReport['questions']) =>
  questions.map(
    ({ column, answers }) => [column, `${headingOf(survey, column)} (${counted(answers, 'answer')})`] as const,
  );
