// hyparquet turns decimals into doubles and timestamps into Dates, and both lose digits. So it is asked for the stored
// values, and they are written out here. Strings too stay as bytes, outside the heap, until their row's turn.
import { isUtf8 } from 'node:buffer';
import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { isRecord } from '../records/flatten.js';

type Convert = (value: unknown) => unknown;

const BILLION = 1_000_000_000n;
const NANOSECONDS: Record<string, bigint> = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };

export const PARSERS: Partial<ParquetParsers> = {
  stringFromBytes: (bytes) => bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
  timestampFromNanoseconds: (nanoseconds) => timestampText(nanoseconds, true),
};

/** The column as hyparquet should see it: with no type that it would round. */
export const asStored = (element: SchemaElement): SchemaElement =>
  /^(DECIMAL|TIME)/.test(typeOf(element))
    ? { ...element, converted_type: undefined, logical_type: undefined }
    : element;

const typeOf = ({ logical_type, converted_type }: SchemaElement): string => logical_type?.type ?? converted_type ?? '';

/** Gives the way to put a stored value, and all that is nested in it, in its exact form. */
export function converterFor({ element, children }: SchemaTree): Convert {
  const convert = children.length === 0 ? leafConverter(element) : groupConverter(element, children);
  const each: Convert = (value) =>
    Array.isArray(value) ? value.map(each) : value === null || value === undefined ? value : convert(value);
  return each;
}

function groupConverter({ converted_type }: SchemaElement, children: SchemaTree[]): Convert {
  // A list or a map has a repeated group around its items, which leaves no trace in the values.
  const inner = children[0].children;
  if (converted_type === 'LIST' && inner.length <= 1) return converterFor(inner[0] ?? children[0]);
  const others = converted_type === 'MAP' && inner.length === 2 ? converterFor(inner[1]) : undefined;
  const fields = new Map(others ? [] : children.map((child) => [child.element.name, converterFor(child)]));
  return (value) => mapFields(value, (name) => fields.get(name) ?? others ?? plain);
}

const mapFields = (value: unknown, converterOf: (name: string) => Convert): unknown =>
  isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, converterOf(name)(field)]))
    : Buffer.isBuffer(value)
      ? value.toString()
      : value;

const plain: Convert = (value) => (Array.isArray(value) ? value.map(plain) : mapFields(value, () => plain));

function leafConverter(element: SchemaElement): Convert {
  const [type, logical] = [typeOf(element), element.logical_type];
  const stored =
    (write: (integer: bigint) => string): Convert =>
    (value) => {
      if (value instanceof Uint8Array)
        return write(BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`)));
      return typeof value === 'bigint' || typeof value === 'number' ? write(BigInt(value)) : plain(value);
    };
  if (type === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    if (scale > 1000) throw new Error(`a decimal has ${scale} places`);
    return stored((integer) => decimalText(integer, scale));
  }
  if (type.startsWith('TIME')) {
    const unit = NANOSECONDS[logical && 'unit' in logical ? logical.unit : type.split('_')[1]];
    const isUtc = logical?.type !== 'TIMESTAMP' || logical.isAdjustedToUTC;
    return stored((count) =>
      type.startsWith('TIMESTAMP') ? timestampText(count * unit, isUtc) : timeText(count * unit),
    );
  }
  if (element.type === 'FLOAT') return (value) => (typeof value === 'number' ? shortestSingle(value) : plain(value));
  // Bytes with no type are text in older files. Those that are no text end as hexadecimal.
  if (element.type === 'BYTE_ARRAY' && type === '')
    return (value) => (Buffer.isBuffer(value) && !isUtf8(value) ? value : plain(value));
  return plain;
}

function decimalText(integer: bigint, scale: number): string {
  if (scale <= 0) return String(integer);
  const digits = String(integer < 0n ? -integer : integer).padStart(scale + 1, '0');
  return `${integer < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The number with the fewest digits that is this 32-bit float. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

const timeText = (nanoseconds: bigint): string => fullText(nanoseconds).split('T')[1] ?? '';

function timestampText(nanoseconds: bigint, isUtc: boolean): string {
  const text = fullText(nanoseconds);
  return text.endsWith('T00:00:00') ? text.split('T')[0] : text + (isUtc && text ? 'Z' : '');
}

function fullText(nanoseconds: bigint): string {
  const fraction = ((nanoseconds % BILLION) + BILLION) % BILLION;
  const date = new Date(Number((nanoseconds - fraction) / 1_000_000n));
  if (Number.isNaN(date.getTime())) return '';
  return date.toISOString().slice(0, -5) + `.${String(fraction).padStart(9, '0')}`.replace(/\.?(000)+$/, '');
}
