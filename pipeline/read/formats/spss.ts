import { InputError } from '../../core/errors.js';
import { distinctNames } from '../column-names.js';
import { LIMITS, lockedFile } from '../limits.js';
import { orRefusal } from '../malformed.js';
import type { Reader } from '../reader.js';
import { wholeOf } from '../source.js';
import { casesOf, SYSTEM_MISSING } from '../spss/cases.js';
import { numberIn } from '../spss/cursor.js';
import { readDictionary, type Dictionary, type Variable } from '../spss/dictionary.js';
import { elapsedText, momentText, numberText } from '../workbooks/cell-text.js';

/** Dates are seconds since the start of the Gregorian calendar. */
const DAY_ZERO = Date.parse('1582-10-14');
/** DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS. */
const DATE_FORMATS = new Set([20, 22, 23, 24, 28, 29, 30, 38, 39, 41]);
/** TIME, DTIME and MTIME. */
const DURATION_FORMATS = new Set([21, 25, 40]);

export const read: Reader = (source, context) =>
  orRefusal(
    rowsOf(source, context),
    () =>
      new InputError(`${source.name} is not a readable SPSS file. Save it again as .sav, or as CSV with value labels.`),
  );

const rowsOf: Reader = async function* (source, context) {
  const file = await wholeOf(source);
  if (file.toString('latin1', 8, 17) === 'ENCRYPTED') {
    throw lockedFile(source.name);
  }
  const dictionary = readDictionary(file, context.options.encoding);
  const { variables } = dictionary;
  if (variables.length > LIMITS.columns) {
    throw new InputError(
      `${source.name} has more than the limit of ${LIMITS.columns} variables. Keep only those you need.`,
    );
  }
  const columns = distinctNames(variables.map(({ name }) => name));
  const labels = variables.map(({ label }, at): [string, string] => [columns[at], label]);
  context.describe(Object.fromEntries(labels.filter(([name, label]) => label !== '' && label !== name)));
  for (const bytes of casesOf(file, dictionary)) {
    yield { columns, cells: variables.map((variable) => cellText(bytes, variable, dictionary)) };
  }
};

function cellText(bytes: Buffer, variable: Variable, { decode, bigEndian }: Dictionary): string {
  const { segments, valueLabels, format } = variable;
  if (variable.isString) {
    const text = decode(Buffer.concat(segments.map(({ start, end }) => bytes.subarray(start, end))));
    return valueLabels.get(text) || text;
  }
  const value = numberIn(bytes, bigEndian, segments[0].start);
  if (value === SYSTEM_MISSING || !Number.isFinite(value)) return '';
  const label = valueLabels.get(value);
  if (label) return label;
  if (DATE_FORMATS.has(format)) return momentText(DAY_ZERO + Math.round(value) * 1000);
  return DURATION_FORMATS.has(format) ? elapsedText(Math.round(value)) : numberText(value);
}
