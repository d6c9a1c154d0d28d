import { InputError } from '../errors.js';
import type { Progress } from '../progress.js';
import type { InputFile } from './files.js';
import { readSource } from './read-source.js';
import type { ReadContext, Row } from './reader.js';
import { guessRoles, type Roles } from './roles.js';

export interface Skipped {
  source: string;
  reason: string;
}

/** What was understood of the input. */
export interface Reading {
  columns: string[];
  roles: Roles;
  skipped: Skipped[];
  warnings: string[];
}

export type ReadOptions = Partial<Roles>;

const SAMPLE_ROWS = 500;

/** Streams every document to `keep`, as cells in the order of the columns, which grow as new ones turn up. */
export async function readCorpus(
  files: InputFile[],
  options: ReadOptions,
  keep: (cells: string[]) => void,
  progress: Progress,
): Promise<Reading> {
  const skipped: Skipped[] = [];
  const warnings: string[] = [];
  const context: ReadContext = {
    skip: (source, reason) => skipped.push({ source, reason }),
    warn: (message) => warnings.push(message),
  };
  const places = new Map<string, number>();
  const sample: string[][] = [];
  const align = ({ columns, cells }: Row) => {
    const aligned: string[] = [];
    columns.forEach((column, at) => {
      if (!places.has(column)) places.set(column, places.size);
      aligned[places.get(column)!] = cells[at];
    });
    return Array.from(aligned, (cell = '') => cell);
  };

  const total = files.reduce((bytes, { size }) => bytes + size, 0);
  let done = 0;
  for (const file of files) {
    const open = async function* () {
      for await (const bytes of file.open()) {
        progress('reading', Math.min(1, (done += bytes.length) / total));
        yield bytes;
      }
    };
    try {
      if (files.length > 1 && /(^|\/)\./.test(file.path)) throw new InputError('It is a hidden file.');
      for await (const row of readSource({ ...file, open }, context)) {
        const cells = align(row);
        if (sample.length < SAMPLE_ROWS) sample.push(cells);
        keep(cells);
      }
    } catch (error) {
      if (!(error instanceof InputError) || files.length === 1) throw error;
      context.skip(file.name, error.message);
    }
  }
  if (sample.length === 0 || total === 0) {
    const what = files.length === 1 ? files[0].name : 'The input';
    const why = skipped.length ? ` (${skipped[0].source}: ${skipped[0].reason})` : '';
    throw new InputError(`${what} holds no documents${why}. Give a file or folder with text in it.`);
  }
  const columns = [...places.keys()];
  return { columns, roles: guessRoles(columns, sample, options), skipped, warnings };
}
