const PADDING = 12;
const SMALL_LINE = 16;
/** A generous mean, as a share of the font's size. */
const LETTER_WIDTH = 0.58;

/** The largest type at which no word of the label breaks, and what else there is room for. Nothing if it is tiny. */
export function fitText(label: string, width: number, height: number) {
  const words = label.split(' ');
  const longest = Math.min(14, Math.max(...words.map(({ length }) => length)));
  const size = Math.floor(
    Math.min(17, 10 + Math.sqrt(width * height) / 40, (width - PADDING) / (longest * LETTER_WIDTH)),
  );
  const fontSize = Math.max(11, size);
  const lineHeight = fontSize * 1.2;
  const room = Math.floor((height - PADDING / 2) / lineHeight);
  if (size < 9 || room < 1) return undefined;

  const perLine = (width - PADDING) / (fontSize * LETTER_WIDTH);
  let needed = 1;
  let used = 0;
  for (const { length } of words) {
    if (used > 0 && used + length > perLine) [needed, used] = [needed + 1, 0];
    used += length + 1;
  }
  const lines = Math.min(room, Math.max(needed, Math.ceil(label.length / perLine)));
  const spare = Math.floor((height - PADDING - lines * lineHeight) / SMALL_LINE);
  return { size: fontSize, lines, count: spare >= 1, termLines: width < 100 ? 0 : Math.min(3, spare - 1) };
}
