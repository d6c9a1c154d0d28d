const [PADDING, TIGHT_PADDING] = [12, 4];
const SMALL_LINE = 16;
const [SMALLEST_TYPE, LARGEST_TYPE] = [10, 17];
/** A generous mean, as a share of the font's size. */
const LETTER_WIDTH = 0.58;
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

/** An estimate of a text's width. */
export const roughWidth = (text: string, size: number): number =>
  (text.length + 0.75 * (text.match(FULL_WIDTH)?.length ?? 0)) * size * LETTER_WIDTH;

/** The largest type at which the whole label shows, and what else there is room for. Nothing if the tile is tiny. */
export function fitText(label: string, width: number, height: number): FittedText | undefined {
  const preferred = Math.floor(Math.min(LARGEST_TYPE, Math.max(11, 10 + Math.sqrt(width * height) / 40)));
  for (let size = preferred; size >= SMALLEST_TYPE; size--) {
    const { lines, whole } = setIn(label, size, width - PADDING, height - PADDING / 2);
    const spare = Math.floor((height - PADDING - lines * 1.2 * size) / SMALL_LINE);
    const termLines = width < 100 ? 0 : Math.min(3, spare - 1);
    if (whole) return { size, lines, whole, tight: false, turned: false, count: spare >= 1, termLines };
  }
  const [level, turned] = [false, true].map((turned) => {
    const [along, across] = turned ? [height, width] : [width, height];
    const set = setIn(label, SMALLEST_TYPE, along - TIGHT_PADDING, across - TIGHT_PADDING / 2);
    return { ...set, size: SMALLEST_TYPE, tight: true, turned, count: false, termLines: 0 };
  });
  const best = !level.whole && (turned.whole || height > 1.3 * width) ? turned : level;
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
