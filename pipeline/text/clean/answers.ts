import { isNonAnswer } from '../non-answers/non-answers.js';
import { rulesOf } from '../rules.js';
import type { WordSettings } from '../word-rules.js';
import { fold } from '../words.js';

/** What stands between the cells of a document that has several text columns. */
const BETWEEN_CELLS = '\n';
/** A longer text is no row of a survey, and one stray answer would not sway it. */
const LONGEST_PARTED = 1500;
/** Nearly all non-answers are shorter, and most lines of wrapped prose are longer. */
const LONGEST_CELL = 40;

/** Makes the function that gives a text less its non-answers, or undefined if it has nothing else. A blank stays. */
export function answerFinder(settings: WordSettings): (text: string) => string | undefined {
  const { keepNonAnswers, keepWords = [] } = settings.options;
  if (rulesOf(settings) < 2 || keepNonAnswers) return (text) => text;
  const declines = (text: string) => isNonAnswer(text) && !keepWords.includes(fold(text).trim());
  return (text) => {
    if (declines(text)) return undefined;
    if (text.length > LONGEST_PARTED || !text.includes(BETWEEN_CELLS)) return text;
    // Blank cells are not joined, so an empty line shows a letter or an article.
    if (text.includes(BETWEEN_CELLS + BETWEEN_CELLS)) return text;
    const cells = text.split(BETWEEN_CELLS);
    const answers = cells.filter((cell) => cell.length > LONGEST_CELL || !declines(cell));
    if (answers.length === cells.length) return text;
    return answers.some((cell) => cell.trim()) ? answers.join(BETWEEN_CELLS) : undefined;
  };
}
