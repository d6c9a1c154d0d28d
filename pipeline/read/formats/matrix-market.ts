import { cure, flag, type Cure } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/wording.js';
import { lines } from '../decode.js';
import { LIMITS } from '../limits.js';
import type { MatrixSource } from '../matrix-companions.js';
import type { ReadContext, Reader } from '../reader.js';
import type { InputSource } from '../source.js';
import { DENSE_BANNER, denseRows } from './matrix-market-dense.js';

const BANNER = /^%%MatrixMarket\s+matrix\s+coordinate\s+(real|double|integer|pattern)\s+general/i;
const columns = ['id', 'terms'];

/** A terms × documents matrix. If it is sparse, a document becomes a list of terms and values, a pair to a line. */
export const read: Reader = async function* (source: MatrixSource, context) {
  if (source.alone && DENSE_BANNER.test(await firstLine(source, context))) {
    const features = source.dictionary && (await listIn(source.dictionary, context));
    const ids = source.ids && (await listIn(source.ids, context));
    yield* denseRows(source, { features, ids }, context);
    return;
  }
  if (!source.alone || !source.dictionary) {
    throw new InputError(
      `${source.name} is a matrix.`,
      cure`Give it by itself, with ${flag('dictionary')} naming the file of its terms.`,
    );
  }
  const terms = await listIn(source.dictionary, context);
  const { documents, entries } = await readEntries(source, terms.length, context);
  const ids = source.ids && (await listIn(source.ids, context));
  if (ids && ids.length !== documents) {
    context.warn(`${source.ids?.name} does not have a line for each document, so documents are numbered instead.`);
  }
  context.suggest({ id: 'id', text: ['terms'] });
  for (let document = 0; document < documents; document++) {
    const pairs = entries.get(document) ?? [];
    const list = Array.from({ length: pairs.length / 2 }, (_, at) => `${terms[pairs[2 * at]]} ${pairs[2 * at + 1]}`);
    entries.delete(document);
    yield { columns, cells: [ids?.length === documents ? ids[document] : String(document + 1), list.join('\n')] };
  }
};

async function firstLine(source: InputSource, context: ReadContext): Promise<string> {
  for await (const line of lines(source, context)) if (line.trim()) return line.trim();
  return '';
}

async function listIn(source: InputSource, context: ReadContext): Promise<string[]> {
  const items = [];
  for await (const line of lines(source, context)) items.push(line.trim());
  while (items.at(-1) === '') items.pop();
  return items;
}

/** Per document: term, value, term, value… Entries may come in any order, so all are read first. */
async function readEntries(source: InputSource, terms: number, context: ReadContext) {
  const entries = new Map<number, number[]>();
  let size: { documents: number; entries: number; transposed: boolean } | undefined;
  let kind: string | undefined;
  let number = 0;
  let seen = 0;
  const fault = (what: string, cure?: Cure) => new InputError(`${source.name}, line ${number}: ${what}`, cure);

  for await (const written of lines(source, context)) {
    number++;
    const line = written.trim();
    if (line === '' || (kind && line.startsWith('%'))) continue;
    if (!kind) {
      kind = BANNER.exec(line)?.[1].toLowerCase();
      if (!kind)
        throw fault('only a general matrix of real numbers, integers or a pattern is read. Save it in that form.');
      continue;
    }
    const [row, column, value = kind === 'pattern' ? 1 : NaN] = line.split(/\s+/).map(Number);
    if (!size) {
      if (![row, column, value].every((count) => Number.isInteger(count) && count >= 0)) {
        throw fault('the numbers of rows, columns and entries belong here. Mend that line.');
      }
      if (row !== terms && column !== terms) {
        throw fault(
          `the matrix is ${row} × ${column}, but the dictionary has ${counted(terms, 'term')}.`,
          cure`Name the right one with ${flag('dictionary')}.`,
        );
      }
      size = { documents: row === terms ? column : row, entries: value, transposed: row !== terms };
      if (size.documents > LIMITS.documents)
        throw fault(`that is over the limit of ${counted(LIMITS.documents, 'document')}. Split it.`);
      if (size.transposed) context.warn(`${source.name} is read as documents × terms, to match its dictionary.`);
      continue;
    }
    const [term, document] = size.transposed ? [column, row] : [row, column];
    const isPlace = (place: number, most: number) => Number.isInteger(place) && place >= 1 && place <= most;
    if (!isPlace(term, terms) || !isPlace(document, size.documents) || !(Math.abs(value) < 1e30)) {
      throw fault('an entry needs a row and a column inside the matrix, and a number. Mend that line.');
    }
    seen++;
    if (!entries.has(document - 1)) entries.set(document - 1, []);
    if (value !== 0) entries.get(document - 1)!.push(term - 1, value);
  }
  if (!size || seen !== size.entries) {
    throw new InputError(
      `${source.name} has ${counted(seen, 'entry', 'entries')}, not the number it declares. Export it again.`,
    );
  }
  return { documents: size.documents, entries };
}
