import type { Warned } from '../core/cure.js';
import { SEVERAL_LANGUAGES } from '../text/warnings.js';

/** A matrix's warnings and its meaning's. Topics no longer part by language, so that one is dropped. */
export const warningsWithMeaning = (terms: Warned, meaning: Warned): Warned => ({
  warnings: [...terms.warnings.filter((warning) => warning !== SEVERAL_LANGUAGES), ...meaning.warnings],
  cures: { ...terms.cures, ...meaning.cures },
});
