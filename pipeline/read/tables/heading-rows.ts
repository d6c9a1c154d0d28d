// The headings of survey tools, which may take up several rows or hold two things in one cell.
import { isBlank, isNumeric } from './header.js';

export interface Heading {
  /** How many rows it takes up. */
  rows: number;
  names: string[];
  /** For columns that are named by a code: the question. */
  wordings: string[];
}

/** Qualtrics ends its heading with a row of these. */
const IMPORT_ID = /^\{\s*["']ImportId["']/;
/** What SurveyMonkey puts under a question that has no parts. */
const NO_PART = /^(Open-Ended )?Response$/;
const CODE = /^[A-Za-z]{1,4}\d/;
const CODE_AND_QUESTION = /^([A-Za-z]\w*(?:\[[\w#]+\])*)\.\s+(.+)$/s;

const tidy = (cell = '') => cell.replace(/\s+/g, ' ').trim();
const most = (cells: string[], test: (cell: string) => boolean, share = 0.6) =>
  cells.length > 0 && cells.filter(test).length >= share * cells.length;
const filled = (cells: string[]) => cells.filter((cell) => !isBlank(cell));
const isImportIds = (row: string[] = []) => most(filled(row), (cell) => IMPORT_ID.test(cell));
const valuesIn = (body: string[][], column: number) => filled(body.map((cells) => cells[column] ?? '')).map(tidy);

/** Reads the heading that `rows` begin with. `count` is the number of its rows, if the user gave it. */
export function readHeading(rows: string[][], count?: number): Heading {
  const [first = [], second = [], third] = rows;
  const single = { rows: 1, ...splitCodes(first) };
  if (count === 1) return single;
  if (isImportIds(second)) return { ...single, rows: count ?? 2 };
  if (isImportIds(third)) return { rows: count ?? 3, names: first, wordings: second.map(tidy) };

  const body = rows.slice(count ?? 2);
  if (hasParts(first, second, body)) return joined(rows.slice(0, count ?? 2));
  if (areCodesAndQuestions(first, second, body)) return { rows: count ?? 2, names: first, wordings: second.map(tidy) };
  // LimeSurvey's VV export has the questions on top.
  if (first.length >= 4 && areCodesAndQuestions(second, first, body))
    return { rows: count ?? 2, names: second, wordings: first.map(tidy) };
  return count === undefined ? single : joined(rows.slice(0, count));
}

/** LimeSurvey writes "G01Q02. What went wrong?". */
function splitCodes(row: string[]): Omit<Heading, 'rows'> {
  const parts = row.map((cell) => CODE_AND_QUESTION.exec(cell.trim()));
  const isLimeSurvey = parts.some((part) => part && /^(id|submitdate|lastpage)$/.test(part[1]));
  if (!isLimeSurvey || parts.filter(Boolean).length < 0.8 * filled(row).length) return { names: row, wordings: [] };
  return { names: parts.map((part, at) => part?.[1] ?? row[at]), wordings: parts.map((part) => tidy(part?.[2])) };
}

/** Whether the second row holds the parts of questions that each span some columns of the first. */
function hasParts(first: string[], second: string[], body: string[][]): boolean {
  if (filled(first).length < 2) return false;
  const isMark = (cell: string, at: number) => NO_PART.test(cell) && !valuesIn(body, at).includes(cell);
  if (second.some(isMark) && !isNumeric(second[0])) return true;
  const spanned = second.filter((cell, at) => at > 0 && !isBlank(cell) && isBlank(first[at] ?? ''));
  // No respondent lacks what all the others have. A heading merged downwards repeats itself.
  const isKeyless = first.some(
    (cell, at) =>
      !isBlank(cell) &&
      (isBlank(second[at] ?? '') || second[at] === cell) &&
      body.length > 2 &&
      valuesIn(body, at).length === body.length,
  );
  return isKeyless && spanned.length > 0 && first.every((cell, at) => isBlank(cell) || !isNumeric(second[at] ?? ''));
}

function joined(rows: string[][]): Heading {
  const above = rows.map(() => '');
  const names = Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, at) => {
    const cells = rows.map((row) => tidy(row[at]));
    const top = cells.findIndex(Boolean);
    if (top < 0) return '';
    // A blank over a filled cell goes on from the left.
    for (let row = top; row < rows.length; row++) above[row] = cells[row];
    const parts = [...new Set(above.filter(Boolean))];
    return parts.filter((part, place) => place === 0 || !NO_PART.test(part)).join(' - ');
  });
  return { rows: rows.length, names, wordings: [] };
}

/** Whether `questions` spells out `codes`, rather than being the first respondent. */
function areCodesAndQuestions(codes: string[], questions: string[], body: string[][]): boolean {
  const named = codes.flatMap((cell, at) => (isBlank(cell) ? [] : [at]));
  if (body.length === 0 || !most(filled(codes), (cell) => /^[^\s:]+$/.test(cell.trim()))) return false;
  if (codes.some(isNumeric) || questions.some(isNumeric) || named.some((at) => isBlank(questions[at] ?? '')))
    return false;
  const bare = (cell: string) => cell.toLowerCase().replace(/[\s_]/g, '');
  let signs = 0;
  for (const at of named) {
    const [code, question, values] = [tidy(codes[at]), tidy(questions[at]), valuesIn(body, at)];
    if (values.includes(question)) return false;
    const isClosed = values.length >= 10 && new Set(values).size <= values.length / 4;
    const isAsked = question.endsWith('?') && !most(values, (value) => value.endsWith('?'), 0.2);
    const [isNumbers, isWorded] = [most(values, isNumeric), question.includes(' ')];
    if (bare(code) === bare(question)) signs += 1;
    else if (CODE.test(code)) signs += Number(isNumbers || isAsked || (isClosed && isWorded));
    // A respondent may write "not given" for an age.
    else if (isNumbers && isWorded) signs += 0.5;
  }
  return signs >= 2;
}
