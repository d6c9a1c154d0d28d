// Stop words that can define a topic all the same: "not working", "top up", "too loud".
export const NEGATION = '¬';

const NEGATIONS: Record<string, string | undefined> = {
  en: 'no not never cannot without aint arent cant couldnt didnt doesnt dont hadnt hasnt havent isnt wasnt werent wont wouldnt',
  de: 'nicht kein keine keinen keiner nie ohne',
  es: 'no nunca sin ningún ninguna',
  fr: "ne n' pas jamais sans aucun aucune",
  it: 'non mai senza nessun nessuna',
  nl: 'niet geen nooit zonder',
  pl: 'nie bez nigdy',
  pt: 'não nunca sem nenhum nenhuma',
  ru: 'не нет без никогда',
  sv: 'inte ingen inga aldrig utan',
};
const NEGATION_SETS = new Map(Object.entries(NEGATIONS).map(([code, words]) => [code, new Set(words!.split(' '))]));
export const PARTICLES = new Set('up down off out'.split(' '));
const OTHERS = new Map(
  Object.entries({
    get: 'get getting',
    make: 'make making',
    more: 'more',
    less: 'less',
    too: 'too',
    again: 'again',
  }).flatMap(([key, forms]) => forms.split(' ').map((form) => [form, key] as const)),
);

/** The key under which a folded stop word counts for a name, if it does. All negations share one. */
export function tellingKey(word: string, language: string): string | undefined {
  if (NEGATION_SETS.get(language)?.has(word) || (language === 'en' && word.endsWith("n't"))) return NEGATION;
  if (language !== 'en') return undefined;
  const key = PARTICLES.has(word) ? word : OTHERS.get(word);
  // Marked, since a term may have the same stem: "ups" does.
  return key && `·${key}`;
}

/** The stems of English words with which people frame what they say: "I think", "tried to", "is it possible". */
const FRAMING = new Set(
  `think thought tri need want know see look feel felt tell told ask seem happen mean wonder wish abl possibl believ
  notic hi hello hey ago yesterdai todai lot bit anymor sure give hear twenti thirti hundr thousand`.split(/\s+/),
);

export const mayOnlyFrame = (key: string): boolean => FRAMING.has(key);
