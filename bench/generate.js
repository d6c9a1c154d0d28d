// node bench/generate.js FILE DOCUMENTS [SEED]: writes abstract-like texts on planted topics, as JSON Lines.
// node bench/generate.js FILE paper: as many documents and terms as the largest corpus of Kuang and Park (2013).
import { closeSync, openSync, writeSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const [FIELDS, TOPICS_PER_FIELD] = [10, 6];
export const TOPICS = FIELDS * TOPICS_PER_FIELD;

/**
 * Past the `common` words, Zipf's law has the exponent `tail` and the ranks have no end. The vocabulary of n words
 * therefore grows as n^(1/tail), which is Heaps' law.
 */
export const ABSTRACTS = { common: 3000, tail: 1.7, words: 170 };
export const PAPER = { documents: 764_751, common: 16_000, tail: 1.7, words: 170 };

const FUNCTION_WORDS =
  'the of and a to in that for is we with on this as by are from which an be these our can it at their has have between both'.split(
    ' ',
  );
const SYLLABLES = [...'bcdfghklmnprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));
const CODAS = [...'tnrmkdp'];
const ENDINGS = ['', '', '', '', '', 's', 's', 'ed', 'ing', 'ation'];
/** Topics and fields take their own words from these ranks. */
const OWN_RANKS = { from: 300, count: 40_000 };

function seeded(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A different stem for every rank, the longer the rarer. */
function spell(rank) {
  let stem = CODAS[rank % CODAS.length];
  for (let rest = rank + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
    stem = SYLLABLES[rest % SYLLABLES.length] + stem;
  }
  return stem;
}

function* abstracts({ documents, common, tail, words, seed = 1 }) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  /** Zipf's law with exponent 1. */
  const skewed = (count) => Math.floor(4 * (count / 4 + 1) ** random() - 4);
  const stems = Array.from({ length: 200_000 }, (_, rank) => spell(rank));
  const ownRanks = () => Array.from({ length: 1500 }, () => OWN_RANKS.from + below(OWN_RANKS.count));
  const fields = Array.from({ length: FIELDS }, ownRanks);
  const topics = Array.from({ length: TOPICS }, ownRanks);
  const from = (ranks) => ranks[skewed(ranks.length)];

  function rankIn(topic, other) {
    const kind = random();
    if (kind < 0.16) return from(topics[topic]);
    if (kind < 0.21) return from(topics[other]);
    if (kind < 0.33) return from(fields[Math.floor(topic / TOPICS_PER_FIELD)]);
    if (kind < 0.88) return skewed(common);
    return Math.min(2 ** 40, Math.floor(common * (1 - random()) ** (-1 / (tail - 1))));
  }

  for (let document = 0; document < documents; document++) {
    const topic = Math.floor(TOPICS * random() ** 1.3);
    const other = below(TOPICS);
    const used = [];
    const word = () => {
      if (random() < 0.38) return FUNCTION_WORDS[skewed(FUNCTION_WORDS.length)];
      // A text comes back to its own words.
      const rank = used.length > 5 && random() < 0.25 ? used[below(used.length)] : rankIn(topic, other);
      used.push(rank);
      return (stems[rank] ?? spell(rank)) + ENDINGS[below(ENDINGS.length)];
    };
    const sentence = (length) => {
      let text = word();
      text = text[0].toUpperCase() + text.slice(1);
      while (--length > 0) text += (random() < 0.06 ? ', ' : ' ') + word();
      return text;
    };
    const title = sentence(6 + below(8));
    const sentences = Array.from({ length: Math.round((words / 22) * (0.5 + random())) }, () =>
      sentence(12 + below(21)),
    );
    const label = `field ${Math.floor(topic / TOPICS_PER_FIELD) + 1}, topic ${topic + 1}`;
    yield { id: `a${document + 1}`, title, text: `${sentences.join('. ')}.`, label, year: 1990 + below(35) };
  }
}

/** The same settings give the same file, and a smaller corpus is the start of a larger one. */
export function generate(file, settings) {
  const descriptor = openSync(file, 'w');
  let lines = [];
  for (const record of abstracts(settings)) {
    if (lines.push(`${JSON.stringify(record)}\n`) < 1000) continue;
    writeSync(descriptor, lines.join(''));
    lines = [];
  }
  writeSync(descriptor, lines.join(''));
  closeSync(descriptor);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [file, size, seed = 1] = process.argv.slice(2);
  if (size !== 'paper' && !(Number(size) > 0)) throw new Error('Give a file, then a number of documents or "paper".');
  generate(file, { ...(size === 'paper' ? PAPER : { ...ABSTRACTS, documents: Number(size) }), seed: Number(seed) });
}
