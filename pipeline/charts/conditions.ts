import { conditionsInWords } from '../layout/conditions.js';
import { isBlank } from '../search/query.js';

type Filter = Partial<Record<'q' | 'match' | 'where' | 'about' | 'column' | 'value' | 'from' | 'to', string>>;

/** A filter in words, for the line under a chart or a picture. */
export function filterInWords({ q, match, where, about, column, value, from, to }: Filter): string[] {
  return [
    !isBlank(q ?? '') && `search for ${q}`,
    !isBlank(match ?? '') && `search for ${match}`,
    ...conditionsInWords(where),
    about?.trim() && `about ${about}`,
    column && `${column} is ${value || 'blank'}`,
    from && `from ${from}`,
    to && `until ${to}`,
  ].flatMap((condition) => condition || []);
}
