import { median } from '../../core/lists.js';
import { LINE_END, lines, sampleText } from '../decode.js';
import type { Reader } from '../reader.js';
import type { Sample } from '../tables/dialect.js';
import { isBlank } from '../tables/header.js';

/** What prose has after a number, where MALLET has a label. */
const OPENING_WORDS = /^(the|an?|i|we|it|my|this|in|and|of|to|is|[^\p{L}\p{N}]+)$/iu;

/** The whole lines of a sample. */
export const linesOf = ({ text, whole }: Sample): string[] => text.split(LINE_END).slice(0, whole ? undefined : -1);

const hasTabs = (sample: string[]) =>
  sample.filter((line) => line.split('\t', 3).length === 3).length > sample.length / 2;

/** A line's name, label and text. */
function fieldsOf(line: string, tabs: boolean): string[] | undefined {
  const match = (tabs ? /^([^\t]*)\t([^\t]*)(?:\t|$)/ : /^\s*(\S+)\s+(\S+)(?:\s+|$)/).exec(line);
  return match ? [match[1], match[2], line.slice(match[0].length)] : undefined;
}

/** Whether lines are in MALLET's form: a name, a label, then the text. */
export function isMallet(sampleLines: string[]): boolean {
  const sample = sampleLines.filter((line) => !isBlank(line));
  const tabs = hasTabs(sample);
  const rows = sample.map((line) => fieldsOf(line, tabs)).filter((fields) => fields !== undefined);
  if (rows.length < 3 || rows.length < 0.95 * sample.length) return false;
  const most = (test: (fields: string[]) => boolean) => rows.filter(test).length >= 0.9 * rows.length;
  const distinct = (at: number) => new Set(rows.map((fields) => fields[at])).size;
  const length = (at: number) => median(rows.map((fields) => fields[at].length));
  if (distinct(0) < 0.9 * rows.length || length(2) <= length(1)) return false;
  if (tabs)
    return (
      most(([, label, text]) => label.length <= 40 && !text.includes('\t') && /\s/.test(text)) &&
      distinct(1) <= Math.max(3, rows.length / 2)
    );
  return (
    most(
      ([id, label]) =>
        /[\d/_]/.test(id) &&
        !/[.):]$/.test(id) &&
        !/[,;|]/.test(id) &&
        (label === 'a' || label === 'A' || !OPENING_WORDS.test(label)),
    ) && distinct(1) <= Math.max(2, rows.length / 3)
  );
}

/** MALLET's one document a line. Quote marks in it are text. */
export const read: Reader = async function* (source, context) {
  const sample = linesOf(await sampleText(source, context)).filter((line) => !isBlank(line));
  const tabs = hasTabs(sample);
  const labels = sample.flatMap((line) => fieldsOf(line, tabs)?.[1] ?? []);
  // The label is a free field, in which people often put the year.
  const years = labels.length > 0 && labels.every((label) => /^(1[5-9]|20)\d\d$/.test(label));
  const columns = ['id', years ? 'year' : 'label', 'text'];
  context.found({ inputFormat: 'mallet' });
  context.suggest({
    id: 'id',
    text: ['text'],
    ...(years ? { date: 'year' } : new Set(labels).size > 1 && { label: 'label' }),
  });
  let number = 0;
  for await (const line of lines(source, context)) {
    number++;
    if (isBlank(line)) continue;
    const cells = fieldsOf(line, tabs);
    if (cells) yield { columns, cells };
    else context.skip(`${source.name}, line ${number}`, 'It does not start with a name and a label.');
  }
};
