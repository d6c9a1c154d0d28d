export const THEMES = {
  baking: ['flour', 'dough', 'oven', 'yeast', 'crust', 'knead'],
  sailing: ['mast', 'keel', 'harbour', 'anchor', 'rudder', 'tide'],
  astronomy: ['comet', 'orbit', 'nebula', 'telescope', 'planet', 'eclipse'],
};

/** Numbers from 0 to 1, the same for the same seed. */
export function seeded(seed) {
  let state = seed + 1;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** `each` documents for every theme, the themes taking turns: `{ id, text, label }`. */
export function themedCorpus({ themes = THEMES, each = 20, words = 12, seed = 1 } = {}) {
  const random = seeded(seed);
  const names = Object.keys(themes);
  return Array.from({ length: each * names.length }, (_, at) => {
    const label = names[at % names.length];
    const text = Array.from({ length: words }, () => themes[label][Math.floor(random() * themes[label].length)]);
    return { id: `d${at + 1}`, text: text.join(' '), label };
  });
}

/** Sixty documents from three word lists that share nothing. */
export const smallCorpus = () => themedCorpus();

/** Four shelves, each with the words that its subjects share, and then those of its four subjects. */
export const SHELVES = [
  'kitchen recipe/flour dough/pepper garlic/sugar cream/lemon melon',
  'harbour sailor/mast keel/anchor rudder/tide storm/cargo ferry',
  'telescope sky/comet orbit/nebula galaxy/planet eclipse/rocket shuttle',
  'concert music/violin cello/trumpet horn/piano organ/drum cymbal',
].map((shelf) => shelf.split('/').map((words) => words.split(' ')));

/** Twelve documents on each of those sixteen subjects: enough for a tree with two levels. */
export function shelvedCorpus() {
  const themes = SHELVES.flatMap(([shared, ...subjects]) => subjects.map((own) => [own[0], [...shared, ...own]]));
  return themedCorpus({ themes: Object.fromEntries(themes), each: 12 });
}

export const asJsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

export function asCsv(records, separator = ',') {
  const rows = [Object.keys(records[0]), ...records.map(Object.values)];
  const cell = (value) =>
    /["\r\n]/.test(value) || `${value}`.includes(separator) ? `"${value.replaceAll('"', '""')}"` : value;
  return rows.map((row) => `${row.map(cell).join(separator)}\n`).join('');
}

/** Six themes that share most of their words, so that any slip changes the result. */
export function muddledCorpus(documents = 600) {
  const random = seeded(1);
  const letters = (number) => [...`${number}`].map((digit) => 'bdfgklmnpr'[digit] + 'o').join('');
  return Array.from({ length: documents }, (_, at) => {
    const word = () =>
      letters(100 * (1 + (random() < 0.3 ? at % 6 : Math.floor(6 * random()))) + Math.floor(60 * random()));
    return { id: `d${at}`, text: Array.from({ length: 40 }, word).join(' '), label: `theme ${at % 6}` };
  });
}
