import { THEMES, themedCorpus } from './corpora.js';
import { writeTinyEncoder } from './tiny-encoder.js';

/** For each theme, words that the encoder knows and `themedCorpus` never uses. */
export const SYNONYMS = {
  baking: ['baguette', 'pastry', 'brioche'],
  sailing: ['schooner', 'regatta', 'dinghy'],
  astronomy: ['quasar', 'galaxy', 'pulsar'],
};

export const writeThemedEncoder = (folder) =>
  writeTinyEncoder(
    folder,
    Object.keys(THEMES).map((theme) => [...THEMES[theme], ...SYNONYMS[theme]]),
  );

/** Sixty different themed texts, then one with no term, a repeated one and a non-answer. */
export function corpusWithOddTexts() {
  const themed = themedCorpus();
  return [
    ...themed,
    { id: 'termless', text: 'baguette', label: 'baking' },
    { ...themed[0], id: 'again' },
    { id: 'declined', text: 'no comment', label: '' },
  ];
}

export function asNpy(rows) {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${rows.length}, ${rows[0].length}), }`;
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([start, Buffer.from(new Float32Array(rows.flat()).buffer)]);
}
