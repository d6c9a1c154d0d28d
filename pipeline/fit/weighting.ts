import { InputError } from '../core/errors.js';
import type { Weighting } from '../core/sparse-matrix.js';
import { findMethod, isBuiltIn, listMethods } from '../methods/registry.js';
import type { TermMatrix } from '../text/term-matrix.js';
import type { FitConfig } from './fit-config.js';

/** How a run's method gets the matrix. Absent, it gets the documents' usual vectors. */
export function weightingOf(
  { method: name, options }: Pick<FitConfig, 'method' | 'options'>,
  { counts, options: { weighting: given } }: Pick<TermMatrix, 'counts' | 'options'>,
): Weighting | undefined {
  if (!given && !counts.numeric) return undefined;
  const method = isBuiltIn(name) ? findMethod(name) : undefined;
  const weighting = given ?? (options.preset === 'paper' ? method?.paper?.weighting : undefined) ?? 'none';
  // Registered methods were promised unit rows.
  return weighting === 'none' && !method ? 'unit' : weighting;
}

export function checkSigns(name: string, { counts, words, languages }: TermMatrix): void {
  // Only counted words have a language.
  if (languages.length > 0 || findMethod(name).signed) return;
  const entry = counts.values.findIndex((value) => value < 0);
  if (entry < 0) return;
  const takers = listMethods().flatMap(({ name, signed }) => (signed ? name : []));
  throw new InputError(
    `The method ${name} cannot take negative numbers, and "${words[counts.indices[entry]]}" has some. Choose one that can (${takers.join(', ')}), or shift the data.`,
  );
}
