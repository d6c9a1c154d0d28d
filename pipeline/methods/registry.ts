import { InputError } from '../errors.js';
import type { Method } from './contract.js';
import type { OptionSpecs, OptionValue } from './options.js';
import { dcNmf } from './dc-nmf.js';
import { kmeansFlat } from './kmeans-flat.js';
import { kmeansHier } from './kmeans-hier.js';
import { lda } from './lda.js';
import { nmfFlat } from './nmf-flat.js';
import { nmfHier, r2NmfHier } from './r2-nmf-hier.js';
import { tree } from './tree.js';

export const DEFAULT_METHOD = tree.name;
export const USUALLY_COMPARED = [tree, r2NmfHier, nmfFlat, kmeansFlat, lda].map(({ name }) => name);

const methods: Method[] = [tree, r2NmfHier, nmfHier, nmfFlat, dcNmf, kmeansFlat, kmeansHier, lda];

export const listMethods = (): Method[] => [...methods];

/** Makes a method of your own available by its name, in this process. */
export function registerMethod<Specs extends OptionSpecs>(method: Method<Specs>): void {
  if (methods.some(({ name }) => name === method.name)) {
    throw new InputError(`There is already a method named "${method.name}". Give yours another name.`);
  }
  methods.push(method);
}

export function findMethod(name: string): Method {
  const method = methods.find((method) => method.name === name.toLowerCase() || method.name === name);
  if (method) return method;
  throw new InputError(`There is no method "${name}". Choose from: ${methods.map(({ name }) => name).join(', ')}.`);
}

/** A method's name, with those of its options that are not the defaults: nmf-flat:ncw=true. */
export function variantName({ method, options }: { method: string; options: Record<string, OptionValue> }): string {
  const specs = methods.find(({ name }) => name === method)?.options ?? {};
  const changed = Object.entries(options).filter(([option, value]) => value !== specs[option]?.default);
  return [method, ...changed.map(([option, value]) => `${option}=${value}`)].join(':');
}
