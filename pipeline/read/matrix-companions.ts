import { existsSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import type { ReadOptions } from './options.js';
import type { InputSource } from './source.js';

const MATRIX = /\.mtx(\.gz)?$/i;
const ID_LIST = 'documents.txt';

/** A Matrix Market file with the files that name its rows and columns. */
export interface MatrixSource extends InputSource {
  dictionary?: InputSource;
  ids?: InputSource;
}

function dictionaryNames(matrix: string): string[] {
  const stem = basename(matrix).replace(MATRIX, '');
  return [
    `${stem}_dictionary.txt`,
    `${stem}.dict`,
    `${stem}.terms`,
    'dictionary.txt',
    'vocabulary.txt',
    'vocab.txt',
    'terms.txt',
  ];
}

/** The files that go with a matrix that was named by itself. */
export function companionsOnDisk(paths: string[], { dictionary }: ReadOptions): string[] {
  if (dictionary !== undefined) return paths.includes(dictionary) ? [] : [dictionary];
  if (paths.length !== 1 || !MATRIX.test(paths[0])) return [];
  const beside = (names: string[]) =>
    names
      .map((name) => join(dirname(paths[0]), name))
      .filter(existsSync)
      .slice(0, 1);
  return [...beside(dictionaryNames(paths[0])), ...beside([ID_LIST])];
}

/** If the input is a matrix and its companions, they are one source; otherwise it is given back as it is. */
export function joinCompanions<S extends InputSource>(sources: S[], options: ReadOptions): (S & MatrixSource)[] {
  const isNamed = ({ name }: InputSource) => name === options.dictionary;
  const matrix = sources.find(({ path }) => MATRIX.test(path)) ?? (sources.some(isNamed) ? sources[0] : undefined);
  if (!matrix) return sources;

  const called = (name: string) => sources.find(({ path }) => posix.basename(path) === name);
  const ids = called(ID_LIST);
  const others = sources.filter((source) => source !== matrix && source !== ids);
  const dictionary = others.find(isNamed) ?? dictionaryNames(matrix.path).map(called).find(Boolean) ?? others[0];
  if (others.length > 1) {
    if (!others.some(isNamed)) return sources;
    throw new InputError(cure`${flag('dictionary')} goes with one Matrix Market file. Give that file by itself.`);
  }
  return [{ ...matrix, dictionary, ids }];
}
