import type { Counts } from '../core/sparse-matrix.js';
import type { Branching } from '../core/topic-tree.js';
import { ROOT_LABEL, type Naming } from './choose-names.js';

const FEATURES_NAMED = 2;
const SUGGESTIONS = 5;

const inAnyOrder = (name: string) => name.split(', ').sort().join();

interface NumericTree {
  /** Every topic before its children. */
  topics: Branching[];
  homes: Int32Array;
  terms: { words: string[]; counts: Counts };
}

interface Request {
  only?: Iterable<number>;
  keeping?: Map<number, string>;
  taken?: Iterable<string>;
}

/** Names clusters of numbers by the features whose means lie furthest from the whole's: "high length, low width". */
export function nameByFeatures(tree: NumericTree, { only, keeping, taken = [] }: Request = {}): Map<number, Naming> {
  const { topics, terms } = tree;
  const { means, deviations } = momentsOf(tree);
  const whole = means.get(topics[0].id)!;
  const used = new Set([...taken, ...(keeping?.values() ?? [])].map(inAnyOrder));
  const asked = new Set(only ?? topics.map(({ id }) => id));
  const namings = new Map<number, Naming>();
  // Leaves first, since theirs are the names that are read most.
  for (const { id, parent } of topics.toReversed().filter(({ id }) => asked.has(id))) {
    const phrases = Array.from(means.get(id)!, (mean, at) => ({ at, score: (mean - whole[at]) / deviations[at] || 0 }))
      .sort((a, b) => Math.abs(b.score) - Math.abs(a.score))
      .slice(0, FEATURES_NAMED + SUGGESTIONS)
      .map(({ at, score }) => `${score < 0 ? 'low' : 'high'} ${terms.words[at]}`);
    const lead = phrases.slice(0, Math.min(FEATURES_NAMED, phrases.length) - 1);
    const names = phrases.slice(lead.length).map((phrase) => [...lead, phrase].join(', '));
    const free = names.filter((name) => !used.has(inAnyOrder(name)));
    const label = keeping?.get(id) ?? (parent === null ? ROOT_LABEL : (free[0] ?? `${names[0]} (${id})`));
    used.add(inAnyOrder(label));
    namings.set(id, { label, suggestions: parent === null ? [] : free.filter((name) => name !== label) });
  }
  return namings;
}

function momentsOf({ topics, homes, terms: { counts } }: NumericTree) {
  const sums = new Map(topics.map(({ id }) => [id, { size: 0, values: new Float64Array(counts.terms) }]));
  const squares = new Float64Array(counts.terms);
  homes.forEach((home, document) => {
    const sum = sums.get(home);
    if (!sum) return;
    sum.size++;
    for (let entry = counts.starts[document]; entry < counts.starts[document + 1]; entry++) {
      sum.values[counts.indices[entry]] += counts.values[entry];
      squares[counts.indices[entry]] += counts.values[entry] ** 2;
    }
  });
  for (const { id, parent } of topics.slice(1).toReversed()) {
    const [own, above] = [sums.get(id)!, sums.get(parent!)!];
    above.size += own.size;
    own.values.forEach((value, at) => (above.values[at] += value));
  }
  const means = new Map([...sums].map(([id, { size, values }]) => [id, values.map((value) => value / size)]));
  const { size } = sums.get(topics[0].id)!;
  const deviations = means.get(topics[0].id)!.map((mean, at) => Math.sqrt(squares[at] / size - mean ** 2) || Infinity);
  return { means, deviations };
}
