import { withoutAccents } from '../../pipeline/explore/search/tokens.js';
import type { WordKeys } from '../../pipeline/explore/search/word-keys.js';
import type { WordTable } from './contents.js';

const SHORTEST_STEM = 3;

export const wordTable = (words: Iterable<string>, keys: WordKeys): WordTable =>
  Array.from(words, (word) => [word, ...keys.written(word).filter((key) => key !== withoutAccents(word))]);

/** Search keys without the stemmers. A word that is not in the table is taken apart as the words in it were. */
export function tableKeys(table: WordTable): WordKeys {
  const known = new Map(table.map(([word, ...keys]) => [word, [withoutAccents(word), ...keys]]));
  let guess: ((word: string) => string[]) | undefined;
  return {
    written: (word) => known.get(word) ?? [withoutAccents(word)],
    typed(word, exact) {
      const plain = withoutAccents(word);
      return exact ? [plain] : (known.get(word) ?? [plain, ...(guess ??= stemGuesser(known.values()))(plain)]);
    },
  };
}

/** Learns that "-ies" may become "-i", and so on. It guesses the known stem that the least change leads to. */
function stemGuesser(keyLists: Iterable<string[]>): (word: string) => string[] {
  const stems = new Set<string>();
  const changes = new Map<string, Map<string, [language: string, ending: string]>>();
  for (const [word, ...keys] of keyLists) {
    for (const key of keys.filter((key) => key.includes(' '))) {
      stems.add(key);
      const [language, stem] = key.split(' ');
      let kept = 0;
      while (kept < stem.length && stem[kept] === word[kept]) kept++;
      const [lost, gained] = [word.slice(kept), stem.slice(kept)];
      changes.set(
        lost,
        (changes.get(lost) ?? new Map<string, [string, string]>()).set(`${language} ${gained}`, [language, gained]),
      );
    }
  }
  return (word) => {
    for (let kept = word.length; kept >= SHORTEST_STEM; kept--) {
      const found = [...(changes.get(word.slice(kept))?.values() ?? [])]
        .map(([language, gained]) => `${language} ${word.slice(0, kept)}${gained}`)
        .filter((key) => stems.has(key));
      if (found.length > 0) return found;
    }
    return [];
  };
}
