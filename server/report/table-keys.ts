import { withoutAccents } from '../../pipeline/explore/search/tokens.js';
import type { WordKeys } from '../../pipeline/explore/search/word-keys.js';
import type { WordTable } from './contents.js';

const SHORTEST_STEM = 3;

/** A few texts may lack even the commonest endings, so every table has these to learn from. */
export const ENGLISH_FORMS =
  'plants boxes house story stories studied played anchored anchoring stopped stopping hoped hoping nicely'.split(' ');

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
  const changes = new Map<string, Change[]>();
  for (const [word, ...keys] of keyLists) {
    for (const key of keys.filter((key) => key.includes(' '))) {
      stems.add(key);
      const [language, stem] = key.split(' ');
      let kept = 0;
      while (kept < stem.length && stem[kept] === word[kept]) kept++;
      const [lost, gained] = [word.slice(kept), stem.slice(kept)];
      const alike = changes.get(lost) ?? [];
      const change = alike.find((change) => change.language === language && change.gained === gained);
      if (change) change.syllables = Math.min(change.syllables, syllablesIn(word.slice(0, kept)));
      else changes.set(lost, [...alike, { language, gained, syllables: syllablesIn(word.slice(0, kept)) }]);
    }
  }
  return (word) => {
    for (let kept = word.length; kept >= SHORTEST_STEM; kept--) {
      const opening = word.slice(0, kept);
      const found = (changes.get(word.slice(kept)) ?? [])
        .filter(({ syllables }) => syllablesIn(opening) >= syllables)
        .map(({ language, gained }) => `${language} ${opening}${gained}`)
        .filter((key) => stems.has(key));
      if (found.length > 0) return found;
    }
    return [];
  };
}

interface Change {
  language: string;
  gained: string;
  /** The fewest that it was seen to leave. This keeps "signal" from becoming "sign". */
  syllables: number;
}

/** Closed ones, as Porter's stemmers count them. */
const syllablesIn = (opening: string) => opening.match(/[aeiouyаеиіоуыэюя][^aeiouyаеиіоуыэюя]/g)?.length ?? 0;
