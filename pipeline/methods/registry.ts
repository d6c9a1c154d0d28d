import { InputError } from '../core/errors.js';
import { cf } from './concept/cf.js';
import { gcnmf } from './concept/gcnmf.js';
import { glcf } from './concept/glcf.js';
import { lccf } from './concept/lccf.js';
import { rdcf } from './concept/rdcf.js';
import { srmcf } from './concept/srmcf.js';
import type { Method } from '../core/method.js';
import { dcNmf } from './dc-nmf.js';
import { kmeansFlat } from './kmeans-flat.js';
import { kmeansHier } from './kmeans-hier.js';
import { lda } from './lda.js';
import { nmfFlat } from './nmf-flat.js';
import type { OptionValue } from '../core/options.js';
import { presetOf, type Particulars } from './published.js';
import { nmfHier, r2NmfHier } from './r2-nmf-hier.js';
import { emmf } from './robust/emmf.js';
import { lrcNmf } from './robust/lrc-nmf.js';
import { ranmf } from './robust/ranmf.js';
import { seNmf } from './robust/se-nmf.js';
import { aHals } from './solvers/a-hals.js';
import { aMu } from './solvers/a-mu.js';
import { sbcd } from './solvers/sbcd.js';
import { amrmf } from './structured/amrmf.js';
import { cdnmfs } from './structured/cdnmfs.js';
import { dllnmfSo } from './structured/dllnmf-so.js';
import { ornmf } from './structured/ornmf.js';
import { tnmf } from './structured/tnmf.js';
import { csnmf } from './supervised/csnmf.js';
import { ds2cfNet } from './supervised/ds2cf-net.js';
import { nearestCentroid } from './supervised/nearest-centroid.js';
import { rccf } from './supervised/rccf.js';
import { s2mvnmf } from './supervised/s2mvnmf.js';
import { s4nmf } from './supervised/s4nmf.js';
import { tree } from './tree.js';

export const DEFAULT_METHOD = tree.name;
export const TAKING_MEANING = [tree.name, kmeansFlat.name];
export const takesMeaning = (method: string): boolean => TAKING_MEANING.includes(method);
export const USUALLY_COMPARED = [tree, r2NmfHier, nmfFlat, kmeansFlat, lda].map(({ name }) => name);

export type KnownMethod = Method & Particulars;

const methods: KnownMethod[] = [
  tree,
  r2NmfHier,
  nmfHier,
  nmfFlat,
  dcNmf,
  kmeansFlat,
  kmeansHier,
  lda,
  sbcd,
  aMu,
  aHals,
  ranmf,
  seNmf,
  emmf,
  lrcNmf,
  cdnmfs,
  dllnmfSo,
  amrmf,
  tnmf,
  ornmf,
  cf,
  lccf,
  glcf,
  gcnmf,
  srmcf,
  rdcf,
  nearestCentroid,
  csnmf,
  rccf,
  s4nmf,
  ds2cfNet,
  s2mvnmf,
];

const builtIn = new Set(methods.map(({ name }) => name));
export const isBuiltIn = (name: string): boolean => builtIn.has(name);

export const listMethods = (): KnownMethod[] => [...methods];

export function addMethod(method: Method): void {
  if (methods.some(({ name }) => name === method.name)) {
    throw new InputError(`There is already a method named "${method.name}". Give yours another name.`);
  }
  methods.push(method);
}

export function findMethod(name: string): KnownMethod {
  const method = methods.find((method) => method.name === name.toLowerCase());
  if (method) return method;
  throw new InputError(`There is no method "${name}". Choose from: ${methods.map(({ name }) => name).join(', ')}.`);
}

/** A method's name, with those of its options that are not the defaults or its preset's: nmf-flat:ncw=true. */
export function variantName({ method, options }: { method: string; options: Record<string, OptionValue> }): string {
  const known = methods.find(({ name }) => name === method);
  const preset = presetOf(known ?? {}, options);
  const changed = Object.entries(options).filter(
    ([option, value]) => value !== (preset[option] ?? known?.options[option]?.default),
  );
  return [method, ...changed.map(([option, value]) => `${option}=${value}`)].join(':');
}
