const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:'[\p{L}][\p{L}\p{N}\p{M}]*)*/gu;
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** Soft hyphens, joiners, variation selectors, Arabic stretching and vowel marks, Hebrew points. */
const UNSEEN = /\u00ad|\u200c|\u200d|\u2060|\ufeff|\u0640|[\ufe00-\ufe0f]|[\u064b-\u0652]|[\u0591-\u05bd]/g;
/** Signs that NFKC would spell out and glue to the word before them. */
const SIGNS = /[™℠№℡]/g;
const [KATAKANA_START, KATAKANA_END] = [/^[\p{sc=Katakana}ー]/u, /\p{sc=Katakana}ー*$/u];
export const BEYOND_ASCII = /[\u0080-\uffff]/;
/** The segmenter's time grows with the square of a run's length. */
const LONGEST_SEGMENTED_RUN = 400;

let segmenter: Intl.Segmenter | undefined;

/** One spelling for text that reads the same: composed, lower case, with plain apostrophes. */
export function fold(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  return (
    text
      .replace(UNSEEN, '')
      .replace(SIGNS, ' ')
      .replace(/[’‘ʼ´]/g, "'")
      .normalize('NFKC')
      .toLowerCase()
      .replaceAll('i\u0307', 'i')
      // NFKC takes the Thai and Lao vowel "am" apart, and the segmenter's dictionary has it whole.
      .replaceAll('\u0e4d\u0e32', '\u0e33')
      .replaceAll('\u0ecd\u0eb2', '\u0eb3')
  );
}

/** The folded words of a text in any script. */
export const splitWords = (text: string): string[] => split(text, segment);

/** As `splitWords`, but a run of katakana is one word: the segmenter cuts a loanword that it lacks into syllables. */
export const splitKeepingKatakana = (text: string): string[] => split(text, (run) => joinKatakana(segment(run)));

function joinKatakana(pieces: string[]): string[] {
  const words: string[] = [];
  for (const piece of pieces) {
    const continues = KATAKANA_START.test(piece) && KATAKANA_END.test(words.at(-1) ?? '');
    words.push(continues ? words.pop() + piece : piece);
  }
  return words;
}

function split(text: string, segment: (run: string) => string[]): string[] {
  const folded = fold(text);
  const runs = folded.match(WORD) ?? [];
  return UNSPACED.test(folded) ? runs.flatMap((run) => (UNSPACED.test(run) ? segment(run) : run)) : runs;
}

function segment(run: string): string[] {
  segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
  const words: string[] = [];
  for (let from = 0; from < run.length;) {
    const pieces = [...segmenter.segment(run.slice(from, from + LONGEST_SEGMENTED_RUN))];
    // The last word of a slice may be cut short, so it opens the next slice.
    if (from + LONGEST_SEGMENTED_RUN < run.length && pieces.length > 1) pieces.pop();
    for (const piece of pieces) {
      words.push(piece.segment);
      from += piece.segment.length;
    }
  }
  return words;
}
