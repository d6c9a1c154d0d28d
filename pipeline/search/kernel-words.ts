import { Lexicon } from '../text/lexicon.js';
import type { WordSource } from './build-index.js';

/** A `WordScanner`'s words and numbers from the WebAssembly kernel, which is quicker but needs Node. */
export function kernelWords(): WordSource {
  const lexicon = new Lexicon();
  const words: string[] = [];
  return {
    scan(text) {
      lexicon.scan(text);
      return lexicon.takeFound();
    },
    get words() {
      for (const word of lexicon.takeNewWords().split('\n').slice(0, -1)) words.push(word);
      return words;
    },
  };
}
