import type { TypedColumn } from '../browse/typed-column.js';
import { plainName } from '../read/columns/role-names.js';

const SCORE =
  /\b(satisf\w*|csat|nps|score|rating|rate|stars?|recommend\w*|sentiment|zufriedenheit|bewertung|note|puntuacion)\b/;
const AMOUNT = /\b(cost|price|amount|value|revenue|minutes|hours|days|cited|citations|likes|votes)\b/;
/** Numbers that measure nothing about a document. */
const NO_MEASURE =
  /\b(id|no|nr|number|code|zip|postcode|phone|page|volume|issue|weight|wt|lat\w*|lon\w*|progress|duration|status|finished|item|index|row|column \d+|age|month|day|week|label|class|unnamed)\b/;
const NO_SEGMENT =
  /\b(ids?|doi|link|url|weight|wt|status|finished|progress|user language|distribution channel|response ?set|collector id)\b|^topic /;
const MOST_GROUPS = 30;

/** How likely a column is to be the one whose mean matters. 0 if it cannot be. */
export function scoreRank(heading: string, { type, groups, numbers }: TypedColumn): number {
  const name = plainName(heading);
  if (!numbers || type === 'year' || groups.length < 2) return 0;
  if (SCORE.test(name)) return 5;
  if (NO_MEASURE.test(name) && !heading.includes('?')) return 0;
  if (type === 'scale') return 4;
  const isRating =
    groups.length > 2 &&
    numbers.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= 0 && value <= 10));
  return isRating ? 3 : AMOUNT.test(name) ? 2 : 1;
}

/** Whether a column parts the documents into a few groups that are worth comparing. */
export const suitsSegments = (heading: string, { type, groups }: TypedColumn, documents: number): boolean =>
  groups.length >= 2 &&
  (type === 'list' || groups.length <= Math.min(MOST_GROUPS, documents / 5)) &&
  (type !== 'number' || groups.length === 2 || /\bage\b/.test(plainName(heading))) &&
  !NO_SEGMENT.test(plainName(heading));
