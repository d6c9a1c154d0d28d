// The layout is that of "System File Format" in the GNU PSPP Developers Guide.
import { decodingBy, type Decode } from '../encodings/by-code-page.js';
import { Malformed } from '../malformed.js';
import { Cursor, numberIn, unpadded } from './cursor.js';

export interface Variable {
  name: string;
  label: string;
  isString: boolean;
  /** The type of its print format, which tells a date from a number. */
  format: number;
  /** Where its bytes are in a case. A string of over 255 bytes is in several segments. */
  segments: { start: number; end: number }[];
  valueLabels: Map<number | string, string>;
}

export interface Dictionary {
  variables: Variable[];
  caseBytes: number;
  /** Negative if the file does not say. */
  cases: number;
  /** 0 for none, 1 for bytecodes, and 2 for bytecodes in zlib blocks. */
  compression: number;
  bias: number;
  bigEndian: boolean;
  decode: Decode;
  dataStart: number;
}

/** The records as they are stored. Their text cannot be decoded until the last has named the encoding. */
interface Records {
  variables: { name: Buffer; label: Buffer; width: number; format: number; start: number }[];
  labelSets: { labels: [Buffer, Buffer][]; starts: number[] }[];
  extensions: Map<number, Buffer>;
  caseBytes: number;
}

export const SLOT_BYTES = 8;
const RECORD = { variable: 2, valueLabels: 3, labelledVariables: 4, documents: 6, extension: 7, end: 999 };
const EXTENSION = { machine: 3, longNames: 13, longStrings: 14, encoding: 20, longStringLabels: 21 };
/** A long string has a segment for each 252 bytes of its width. */
const SEGMENT_SHARE = 252;

export function readDictionary(bytes: Buffer, encoding?: string): Dictionary {
  if (!/^\$FL[23]/.test(bytes.toString('latin1', 0, 4))) throw new Malformed();
  const bigEndian = ![2, 3].includes(bytes.readInt32LE(64));
  const cursor = new Cursor(bytes, bigEndian, 72);
  const [compression, , cases] = [cursor.integer(), cursor.integer(), cursor.integer()];
  const bias = numberIn(cursor.take(8), bigEndian);
  cursor.at = 176;
  const records = readRecords(cursor);
  const { extensions, caseBytes } = records;
  if (caseBytes === 0) throw new Malformed();
  const machine = extensions.get(EXTENSION.machine);
  const codePage = machine && new Cursor(machine, bigEndian, 28).integer();
  const decodeAll = decodingBy(encoding, extensions.get(EXTENSION.encoding)?.toString('latin1'), codePage);
  const decode: Decode = (text) => decodeAll(unpadded(text));
  const variables = variablesOf(records, decode, bigEndian);
  return { variables, caseBytes, cases, compression, bias, bigEndian, decode, dataStart: cursor.at };
}

function readRecords(cursor: Cursor): Records {
  const records: Records = { variables: [], labelSets: [], extensions: new Map(), caseBytes: 0 };
  const several = <T>(next: () => T) => {
    const items: T[] = [];
    for (let left = cursor.integer(); left > 0; left--) items.push(next());
    return items;
  };
  const padded = (length: number, stored: number) => cursor.take(stored).subarray(0, length);
  for (let type = cursor.integer(); type !== RECORD.end; type = cursor.integer()) {
    if (type === RECORD.variable) {
      const [width, hasLabel, missingValues, print] = Array.from({ length: 5 }, () => cursor.integer());
      const name = cursor.take(8);
      const length = hasLabel ? cursor.integer() : 0;
      const label = padded(length, 4 * Math.ceil(length / 4));
      cursor.take(SLOT_BYTES * Math.abs(missingValues));
      // A width of -1 only adds a slot to the string before.
      if (width >= 0)
        records.variables.push({ name, label, width, format: (print >> 16) & 0xff, start: records.caseBytes });
      records.caseBytes += SLOT_BYTES;
    } else if (type === RECORD.valueLabels) {
      const labels = several((): [Buffer, Buffer] => {
        const [value, [length]] = [cursor.take(SLOT_BYTES), cursor.take(1)];
        return [value, padded(length, 8 * Math.ceil((length + 1) / 8) - 1)];
      });
      if (cursor.integer() !== RECORD.labelledVariables) throw new Malformed();
      records.labelSets.push({ labels, starts: several(() => (cursor.integer() - 1) * SLOT_BYTES) });
    } else if (type === RECORD.documents) cursor.take(80 * cursor.integer());
    else if (type === RECORD.extension)
      records.extensions.set(cursor.integer(), cursor.take(cursor.integer() * cursor.integer()));
    else throw new Malformed();
  }
  cursor.integer();
  return records;
}

function variablesOf(
  { variables: stored, labelSets, extensions }: Records,
  decode: Decode,
  bigEndian: boolean,
): Variable[] {
  // A short name can end in the middle of a character, so short names are matched by their bytes.
  const pairs = (type: number) =>
    new Map(
      (
        extensions
          .get(type)
          ?.toString('latin1')
          .split(/[\t\0]/) ?? []
      ).map((pair) => pair.split('=') as [string, string]),
    );
  const [longNames, longWidths] = [pairs(EXTENSION.longNames), pairs(EXTENSION.longStrings)];
  const byStart = new Map<number, Variable>();
  for (let at = 0; at < stored.length;) {
    const { name, label, width, format, start } = stored[at];
    const shortName = unpadded(name).toString('latin1');
    const count = Math.max(1, Math.ceil(Number(longWidths.get(shortName)) / SEGMENT_SHARE) || 1);
    byStart.set(start, {
      name: decode(Buffer.from(longNames.get(shortName) ?? shortName, 'latin1')),
      label: decode(label),
      isString: width > 0,
      format,
      segments: stored.slice(at, (at += count)).map(({ start, width }) => ({ start, end: start + width })),
      valueLabels: new Map(),
    });
  }
  for (const { labels, starts } of labelSets) {
    for (const { isString, valueLabels } of starts.flatMap((start) => byStart.get(start) ?? [])) {
      for (const [value, label] of labels)
        valueLabels.set(isString ? decode(value) : numberIn(value, bigEndian), decode(label));
    }
  }
  const variables = [...byStart.values()];
  const cursor = new Cursor(extensions.get(EXTENSION.longStringLabels) ?? Buffer.alloc(0), bigEndian);
  while (!cursor.isDone) {
    const name = decode(cursor.counted()).toLowerCase();
    const variable = variables.find((each) => each.name.toLowerCase() === name);
    cursor.integer();
    for (let left = cursor.integer(); left > 0; left--) {
      const [value, label] = [decode(cursor.counted()), decode(cursor.counted())];
      variable?.valueLabels.set(value, label);
    }
  }
  return variables;
}
