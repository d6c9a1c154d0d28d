import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/wording.js';
import { lines } from '../decode.js';
import { LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';
import type { InputSource } from '../source.js';

export const DENSE_BANNER = /^%%MatrixMarket\s+matrix\s+array\s+(real|double|integer)\s+general/i;

interface Names {
  features?: string[];
  ids?: string[];
}

/** A dense matrix, as a table of numbers. It is features × documents, unless its lists of names show otherwise. */
export async function* denseRows(source: InputSource, names: Names, context: ReadContext): AsyncGenerator<Row> {
  const { rows, columns, values } = await readValues(source, context);
  const isTransposed = names.features ? names.features.length !== rows : names.ids?.length === rows && rows !== columns;
  const [features, documents] = isTransposed ? [columns, rows] : [rows, columns];
  const shape = `${source.name} is ${rows} × ${columns}`;
  if (names.features && names.features.length !== features) {
    throw new InputError(
      `${shape}, but the dictionary has ${counted(names.features.length, 'term')}.`,
      cure`Name the right one with ${flag('dictionary')}.`,
    );
  }
  if (features >= LIMITS.columns) {
    throw new InputError(
      `${shape}, over the limit of ${counted(LIMITS.columns - 1, 'feature')}. Save it as a sparse matrix.`,
    );
  }
  const ids = names.ids?.length === documents ? names.ids : undefined;
  if (names.ids && !ids) context.warn('documents.txt does not have a line for each document, so they are numbered.');
  if (isTransposed) context.warn(`${source.name} is read as documents × features, to match its list of names.`);
  else if (!names.features && !ids) {
    context.warn(
      `${shape}, and is read as ${counted(documents, 'document')} of ${counted(features, 'feature')}.`,
      cure`If its rows are the documents, name the features with ${flag('dictionary')}.`,
    );
  }

  const heading = distinct([
    'id',
    ...(names.features ?? Array.from({ length: features }, (_, at) => `feature ${at + 1}`)),
  ]);
  context.suggest({ id: 'id', features: heading.slice(1) });
  for (let document = 0; document < documents; document++) {
    const valueOf = (at: number) => values[isTransposed ? at * rows + document : document * rows + at];
    const cells = Array.from({ length: features }, (_, at) => String(valueOf(at)));
    yield { columns: heading, cells: [ids?.[document] ?? String(document + 1), ...cells] };
  }
}

function distinct(names: string[]): string[] {
  const seen = new Set<string>();
  return names.map((name, at) => {
    const own = name === '' || seen.has(name) ? `${name} (${at})`.trim() : name;
    seen.add(own);
    return own;
  });
}

/** The values lie column after column. */
async function readValues(source: InputSource, context: ReadContext) {
  const values: number[] = [];
  let size: number[] | undefined;
  let number = 0;
  const fault = (what: string) => new InputError(`${source.name}, line ${number}: ${what} Mend that line.`);
  for await (const written of lines(source, context)) {
    number++;
    const line = written.trim();
    if (line === '' || line.startsWith('%')) continue;
    const numbers = line.split(/\s+/).map(Number);
    if (size) {
      if (!numbers.every((value) => Math.abs(value) < 1e30)) throw fault('a number belongs here.');
      for (const value of numbers) values.push(value);
    } else if (numbers.length === 2 && numbers.every((count) => Number.isInteger(count) && count > 0)) size = numbers;
    else throw fault('the numbers of rows and columns belong here.');
  }
  if (!size || values.length !== size[0] * size[1]) {
    throw new InputError(
      `${source.name} has ${counted(values.length, 'entry', 'entries')}, not the number it declares. Export it again.`,
    );
  }
  return { rows: size[0], columns: size[1], values };
}
