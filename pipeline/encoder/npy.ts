// NumPy's .npy format: a magic string, a version, a Python dict that describes the array, and its bytes.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../core/errors.js';
import { counted, shortened, withCommas } from '../core/wording.js';

const CURE = 'Save one row for each document with numpy.save(file, numpy.asarray(vectors, dtype="float32")).';
const MAGIC = '\x93NUMPY';
const CHUNK_BYTES = 1 << 22;
const MOST_HEADER_BYTES = 1 << 16;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return NaN;
  return (bits >> 15 ? -1 : 1) * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

const READERS: Record<string, (view: DataView, at: number, isLittle: boolean) => number> = {
  2: (view, at, isLittle) => halfFloat(view.getUint16(at, isLittle)),
  4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

type Refuse = (fault: string) => InputError;

function readHeader(start: string, refuse: Refuse) {
  if (start.startsWith('PK')) throw refuse('is an archive, as numpy.savez and torch.save write, not one array');
  if (!start.startsWith(MAGIC) || start.length < 12) throw refuse('is not a .npy file');
  const version = start.charCodeAt(6);
  if (version < 1 || version > 3) throw refuse(`has version ${version} of the .npy format, which is unknown`);
  const from = version === 1 ? 10 : 12;
  const offset = from + Buffer.from(start.slice(8, from), 'latin1').readUIntLE(0, from - 8);
  const header = start.slice(from, offset).replaceAll('"', "'");
  const type = /'descr'\s*:\s*(?:'([^']*)'|\[)/.exec(header);
  const order = /'fortran_order'\s*:\s*(True|False)/.exec(header);
  const sizes = /'shape'\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  if (!type || !order || !sizes) throw refuse('has a damaged header');
  const [, endian, width] = /^([<>=])f([248])$/.exec(type[1] ?? '') ?? [];
  if (!width) throw refuse(`holds values of type ${shortened(type[1] ?? 'record', 20)}, not floating-point numbers`);
  const shape = (sizes[1].match(/\d+/g) ?? []).map(Number);
  if (shape.length !== 2) throw refuse(`has the shape (${shape.join(', ')}), not (documents, dimensions)`);
  if (shape.includes(0)) throw refuse('holds no vectors');
  return { offset, shape, width: Number(width), isLittle: endian !== '>', isByColumn: order[1] === 'True' };
}

function readArray(file: number, refuse: Refuse) {
  const chunk = Buffer.alloc(CHUNK_BYTES);
  const start = chunk.toString('latin1', 0, readSync(file, chunk, 0, MOST_HEADER_BYTES, 0));
  const { offset, shape, width, isLittle, isByColumn } = readHeader(start, refuse);
  const [rows, dimensions] = shape;
  const spare = fstatSync(file).size - offset - rows * dimensions * width;
  if (spare < 0) throw refuse(`is cut short: it should hold ${counted(rows, 'row')}`);
  if (spare > 0) throw refuse('has more after its array, as when several are saved to one file');

  const values = new Float32Array(rows * dimensions);
  const view = new DataView(chunk.buffer, chunk.byteOffset);
  const valueAt = READERS[width];
  for (let index = 0; index < values.length;) {
    const count = Math.floor(readSync(file, chunk, 0, CHUNK_BYTES, offset + index * width) / width);
    if (!count) throw refuse('changed while it was read');
    for (let at = 0; at < count; at++, index++) {
      const place = isByColumn ? (index % rows) * dimensions + Math.floor(index / rows) : index;
      values[place] = valueAt(view, at * width, isLittle);
    }
  }
  return { rows, dimensions, values };
}

/** A matrix of floating-point numbers, row after row. */
export function readNpy(path: string): { rows: number; dimensions: number; values: Float32Array } {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    if (!fstatSync(file).isFile()) throw new InputError(`${path} is not a file. ${CURE}`);
    const array = readArray(file, (fault) => new InputError(`${path} ${fault}. ${CURE}`));
    const bad = array.values.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return array;
    const row = withCommas(Math.floor(bad / array.dimensions) + 1);
    throw new InputError(`Row ${row} of ${path} holds NaN or an infinite value. Encode that document again.`);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const fault = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw new InputError(`${path} ${fault}. Check the path of the vectors.`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
