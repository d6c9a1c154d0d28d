const [PADDING, TIGHT_PADDING] = [12, 4];
const SMALL_LINE = 16;
const [SMALLEST_TYPE, LARGEST_TYPE] = [10, 17];
const FULL_WIDTH = /[\u2e80-\ud7a3\uff00-\uff60]/g;

export interface FittedText {
  size: number;
  lines: number;
  /** Whether all of the label shows, with no word broken. */
  whole: boolean;
  /** Whether the tile gives up most of its padding, and whether its text runs downwards. */
  tight: boolean;
  turned: boolean;
  count: boolean;
  termLines: number;
}

/** As shares of the font's size, in the bold of a wide font, so that a label that is reckoned to fit does. */
const LETTER_WIDTHS: [RegExp, number][] = [
  [/[ ijlI.,:;'’!]/, 0.36],
  [/[frt()-]/, 0.48],
  [/[mwMW%@\u2e80-\ud7a3\uff00-\uff60]/, 1.02],
  [/[\p{Lu}&]/u, 0.78],
  [/[csxyzv]/, 0.62],
];

export const roughWidth = (text: string, size: number): number =>
  size * [...text].reduce((sum, letter) => sum + (LETTER_WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 0.7), 0);

/** The largest type at which the whole label shows, and what else there is room for. Nothing if the tile is tiny. */
export function fitText(label: string, width: number, height: number): FittedText | undefined {
  const preferred = Math.floor(Math.min(LARGEST_TYPE, Math.max(11, 10 + Math.sqrt(width * height) / 40)));
  for (let size = preferred; size >= SMALLEST_TYPE; size--) {
    const { lines, whole } = setIn(label, size, width - PADDING, height - PADDING / 2);
    const spare = Math.floor((height - PADDING - lines * 1.2 * size) / SMALL_LINE);
    const termLines = width < 100 ? 0 : Math.min(3, spare - 1);
    if (whole) return { size, lines, whole, tight: false, turned: false, count: spare >= 1, termLines };
  }
  const squeezed = (turned: boolean, size: number) => {
    const [along, across] = turned ? [height, width] : [width, height];
    const set = setIn(label, size, along - TIGHT_PADDING, across - TIGHT_PADDING / 2);
    return { ...set, size, tight: true, turned, count: false, termLines: 0 };
  };
  const ways = [false, true].flatMap((turned) =>
    [SMALLEST_TYPE, SMALLEST_TYPE - 1].map((size) => squeezed(turned, size)),
  );
  const best = ways.find(({ whole }) => whole) ?? squeezed(height > 1.3 * width, SMALLEST_TYPE);
  return best.lines > 0 && Math.max(width, height) >= 24 ? best : undefined;
}

function setIn(label: string, size: number, width: number, height: number) {
  const room = Math.floor(height / (1.2 * size));
  // Scripts with no spaces may break anywhere.
  const words = label.replace(FULL_WIDTH, '\n$&\n').split(/\n+|(?= )/);
  let [needed, used, isBroken] = [1, 0, false];
  for (const word of words) {
    const alone = roughWidth(word.trim(), size);
    if (used > 0 && used + roughWidth(word, size) > width) [needed, used] = [needed + 1, alone];
    else used += roughWidth(word, size);
    if (alone > width) [needed, isBroken] = [needed + 1, true];
  }
  return { lines: Math.min(room, needed), whole: needed <= room && !isBroken };
}
