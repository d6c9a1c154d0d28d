import type { FitWithFactors, PlainFactors } from '../core/factors.js';
import type { KnownClasses } from '../core/method.js';

const EXEMPLARS = 5;

/** What a method has of its own, beside a tree. Documents are given by their positions in the corpus. */
export interface OwnResults {
  /** What it minimises, as the fit went on. */
  objective?: number[];
  /** The form of the method that was used, if not the published one. */
  form?: string;
  /** By topic id: the documents that it is built from, the heaviest first. */
  exemplars?: Record<number, number[]>;
  /** For each document, how far the method takes it for noise; NaN for an empty one. */
  noise?: { meaning: string; values: Float32Array };
  /** The documents whose classes it saw. */
  seen?: Uint32Array;
  /** H has a row for each document that has terms. They are large, so they are loaded by themselves. */
  factors?: PlainFactors;
}

/** `ids` gives each of the fit's nodes its topic's id, and `kept` each of its rows its position. */
export function ownResults(
  fit: FitWithFactors,
  ids: Int32Array,
  kept: Uint32Array,
  documents: number,
  known?: KnownClasses,
): OwnResults {
  const exemplars = fit.nodes.flatMap(({ exemplars }, node) =>
    exemplars?.length && ids[node] > 0
      ? [[ids[node], exemplars.slice(0, EXEMPLARS).map((row) => kept[row])] as const]
      : [],
  );
  const noise = fit.noise && { meaning: fit.noise.meaning, values: new Float32Array(documents).fill(NaN) };
  if (noise) kept.forEach((document, row) => (noise.values[document] = fit.noise!.values[row]));
  return {
    objective: fit.objective?.map((value) => Number(value.toPrecision(8))),
    form: fit.form,
    exemplars: exemplars.length > 0 ? Object.fromEntries(exemplars) : undefined,
    noise,
    factors: fit.factors,
    seen: known && kept.filter((_, row) => known.classes[row] >= 0),
  };
}
