/** A list of values, which grows as the tagger meets new ones, and each one's place in it. */
export interface Feature {
  list: string[];
  hash: Record<string, number | undefined>;
}

/**
 * The tagger's words, from the JSON list whose first string opens at `from`, and where its last one ends. Of some
 * 90,000 words, labelling needs a few thousand, so each is decoded and indexed only when it is asked for.
 */
export function readWordList(file: Buffer, from: number): { words: Feature; to: number } {
  const starts = startsOfStrings(file, from);
  const length = starts.length - 1;
  const known = new Array<string | undefined>(length).fill(undefined);
  const wordAt = (place: number) =>
    (known[place] ??= JSON.parse(file.toString('utf8', starts[place], starts[place + 1] - 1)) as string);

  // After a placeholder, the words are in the order of their lower case.
  const find = (word: string) => {
    const small = word.toLowerCase();
    let [low, high] = [1, length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (wordAt(middle).toLowerCase() < small) low = middle + 1;
      else high = middle;
    }
    for (; low < length && wordAt(low).toLowerCase() === small; low++) if (wordAt(low) === word) return low;
    return undefined;
  };

  const places = new Map<string, number | undefined>([[wordAt(0), 0]]);
  const hash = new Proxy<Feature['hash']>(
    {},
    {
      get: (_, word: string) => (places.has(word) ? places : places.set(word, find(word))).get(word),
      set: (_, word: string, place: number) => !!places.set(word, place),
    },
  );
  const list = new Proxy(known as string[], { get: (_, key: string) => known[key as never] ?? wordAt(Number(key)) });
  return { words: { list, hash }, to: starts[length] - 1 };
}

/** Where each string of a JSON list without spaces opens, and where one more would. */
function startsOfStrings(file: Buffer, from: number): number[] {
  const bytes = file.toString('latin1', from);
  const item = /"(?:[^"\\]|\\.)*"[,\]]/y;
  const starts = [from];
  while (item.test(bytes)) starts.push(from + item.lastIndex);
  return starts;
}
