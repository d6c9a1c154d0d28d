import { filterInWords } from '../../pipeline/charts/conditions.js';
import { offline } from '../api/report.js';
import { filterOf, type Place } from '../place.js';
import { SAMPLED, type Found } from './use-insights.js';

/** In words, whatever leaves out some of the corpus. It goes with all that is saved or printed. */
export const conditionsIn = (place: Place, { sampled }: Found): string =>
  [offline?.part, ...filterInWords(filterOf(place)), sampled && SAMPLED].filter(Boolean).join('; ');
