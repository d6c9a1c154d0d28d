import { readConditions } from '../../pipeline/layout/conditions.js';
import { isBlank } from '../../pipeline/search/query.js';
import type { Filter } from '../schemas/browse.js';

export const isFiltered = ({ q, match, about, where, column, from, to }: Filter): boolean =>
  !isBlank(q ?? '') ||
  !isBlank(match ?? '') ||
  Boolean(about?.trim() || column || from || to) ||
  readConditions(where).size > 0;
