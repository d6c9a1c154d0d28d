import { InputError } from '../core/errors.js';
import type { Method, Need } from '../core/method.js';
import { resolveOptions, type OptionSpec, type OptionSpecs } from '../core/options.js';
import { addMethod, listMethods as allMethods } from '../methods/registry.js';
import { checkKind, shown } from './arguments.js';

/** What a method says of itself. */
export type MethodInfo = Omit<Method, 'fit'>;

const NEEDS: Need[] = ['k', 'counts', 'labels', 'order', 'views'];
const OPTION_TYPES: OptionSpec['type'][] = ['boolean', 'number', 'integer', 'string', 'choice'];

/** Every method that `findTopics` can use, with its options: the default first, and your own last. */
export const listMethods = (): MethodInfo[] =>
  allMethods().map(({ name, summary, citation, limits, departures, needs, nested, options }) =>
    structuredClone({ name, summary, citation, limits, departures, needs, nested, options }),
  );

/** Lets `findTopics` use a method of your own, by its name, on this thread. A faulty one throws an `InputError`. */
export function registerMethod<const Specs extends OptionSpecs>(method: Method<Specs>): void {
  checkMethod(method);
  addMethod(method);
}

function checkMethod(method: Method): void {
  checkKind('A method', method, 'an object');
  const { name, needs, options } = method;
  if (typeof name !== 'string' || !/^[a-z\d][a-z\d-]*$/.test(name)) {
    throw new InputError(`A method's name must be in lower-case letters, digits and hyphens, not ${shown(name)}.`);
  }
  checkKind(`The fit of ${name}`, Reflect.get(method, 'fit'), 'a function');
  checkKind(`The needs of ${name}`, needs, 'an array of strings');
  const unknown = needs.find((need) => !NEEDS.includes(need));
  if (unknown !== undefined)
    throw new InputError(`${name} cannot need "${unknown}". Choose from: ${NEEDS.join(', ')}.`);
  checkKind(`The options of ${name}`, options, 'an object');
  for (const [option, spec] of Object.entries(options)) {
    if (!OPTION_TYPES.includes(spec?.type) || spec.default === undefined) {
      throw new InputError(`The option ${option} needs a default, and one of the types ${OPTION_TYPES.join(', ')}.`);
    }
    if (spec.type === 'choice') checkKind(`The choices of ${option}`, spec.choices, 'an array of strings');
  }
  // Refuses a default that its own option does not allow.
  resolveOptions(name, options);
}
