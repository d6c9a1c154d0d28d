import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { resolveOptions, type OptionValue } from '../core/options.js';
import { DEFAULT_METHOD, findMethod, listMethods, takesMeaning, variantName } from '../methods/registry.js';
import { presetOf } from '../methods/published.js';
import { inOrder, type MeaningChoice } from '../embed/choice.js';

const DEFAULT_SEED = 1;
const LARGEST_SEED = 2 ** 32 - 1;

/** A method, its options and a seed: with a matrix, all that decides a result. */
export interface FitConfig {
  method: string;
  /** The number of leaves asked for; null lets the method pick. */
  k: number | null;
  seed: number;
  options: Record<string, OptionValue>;
  /** Absent for words alone. */
  meaning?: MeaningChoice;
  /** Documents also get the themes of their clauses, which does not change the tree. Stored only if true. */
  themes?: boolean;
}

/** Checks all that can be checked before any text is read, and fills in the defaults. */
export function resolveFitConfig(given: Partial<FitConfig>): FitConfig {
  const method = findMethod(given.method ?? DEFAULT_METHOD);
  const { k = null, seed = DEFAULT_SEED, meaning, themes } = given;
  if (k !== null && !(Number.isInteger(k) && k >= 2)) {
    throw new InputError(`k is the number of topics, so it must be a whole number of at least 2, not ${k}.`);
  }
  if (k === null && method.needs.includes('k')) {
    throw new InputError(
      `The method ${method.name} cannot pick its own number of topics.`,
      cure`Give one with ${flag('k')}.`,
    );
  }
  if (!Number.isInteger(seed) || seed < 0 || seed > LARGEST_SEED) {
    throw new InputError(`The seed must be a whole number from 0 to ${LARGEST_SEED}, not ${seed}.`);
  }
  if (meaning && !takesMeaning(method.name)) {
    const takers = listMethods().flatMap(({ name }) => (takesMeaning(name) ? name : []));
    throw new InputError(
      `The method ${method.name} works on words alone.`,
      cure`With ${flag('meaning')}, choose ${takers.join(' or ')}.`,
    );
  }
  const options = resolveOptions(`The method ${method.name}`, method.options, {
    ...presetOf(method, given.options),
    ...given.options,
  } as FitConfig['options']);
  return {
    method: method.name,
    k,
    seed,
    options,
    ...(meaning && { meaning: inOrder(meaning) }),
    ...(themes && { themes }),
  };
}

/** A method's name with its changed options, and whether it had meaning. */
export const configName = (config: Pick<FitConfig, 'method' | 'options' | 'meaning'>): string =>
  variantName(config) + (config.meaning ? '+meaning' : '');
