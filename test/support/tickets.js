import { isoDay } from '../../pipeline/browse/calendar.js';
import { seeded, THEMES } from './corpora.js';

/** A value that would be markup in a page or an SVG, and a formula in a spreadsheet. */
export const ODD_REGION = '=1+<b>&"x"';

/** Tickets from 15 January to 30 June 2024. Baking grows, sailing has low ratings, and astronomy leans to one region. */
export function tickets(count = 600) {
  const random = seeded(5);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  return Array.from({ length: count }, (_, at) => {
    const theme = random() < 0.1 + (0.5 * at) / count ? 'baking' : pick(['sailing', 'astronomy']);
    return {
      message: Array.from({ length: 9 }, () => pick(THEMES[theme])).join(' '),
      date: isoDay(19_737 + Math.floor((168 * at) / count)),
      region: theme === 'astronomy' && random() < 0.6 ? ODD_REGION : pick(['North', 'South', ODD_REGION]),
      rating: pick(theme === 'sailing' ? [1, 2, 3] : [3, 4, 5]),
      weight: theme === 'sailing' ? 30 : 10,
    };
  });
}
