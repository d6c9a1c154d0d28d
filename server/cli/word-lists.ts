import { createReadStream, existsSync, statSync } from 'node:fs';
import { InputError } from '../../pipeline/core/errors.js';
import { previewText, wholeText } from '../../pipeline/read/decode.js';
import type { ReadContext } from '../../pipeline/read/reader.js';
import { headOf } from '../../pipeline/read/source.js';
import { Terminal } from './terminal.js';

const HEAD_BYTES = 4096;

/** The words that a flag's values give. Each value is a file, or words with commas between them. */
export async function wordsIn(values: string[], kind: 'stop-word' | 'keep-word'): Promise<string[]> {
  const lists: string[][] = [];
  for (const value of values) {
    if (existsSync(value) && statSync(value).isFile()) lists.push(await wordsInFile(value));
    else if (looksLikePath(value, kind))
      throw new InputError(`There is no ${kind} file at ${value}. Check the path, or list the words: a,b,c.`);
    else lists.push(value.split(','));
  }
  return lists.flat();
}

/** "A/B" and "TCP/IP" are words that one may keep. */
const looksLikePath = (value: string, kind: string) =>
  !value.includes(',') &&
  (/.\.(txt|csv|lst)$/i.test(value) || (kind === 'stop-word' ? /[\\/]/ : /^[.~]*[\\/]./).test(value));

async function wordsInFile(path: string): Promise<string[]> {
  const source = { name: path, path, alone: true, open: () => createReadStream(path) };
  if (previewText(await headOf(source, HEAD_BYTES)) === undefined) {
    throw new InputError(`${path} is not plain text. Save the list as a .txt file, with one word to a line.`);
  }
  let [encoding, isDoubtful] = ['utf-8', false];
  const context: ReadContext = {
    options: {},
    warn: () => (isDoubtful = true),
    found: (findings) => (encoding = findings.encoding ?? encoding),
    skip() {},
    suggest() {},
    describe() {},
  };
  const words = (await wholeText(source, context)).replace(/^[^\S\n]*#.*/gm, '').split(/[\s,;]+/);
  // The reader's own warning advises --encoding, which is for the documents.
  if (isDoubtful) {
    const example = words.find((word) => /[^\p{ASCII}]/u.test(word));
    new Terminal({}).warn([
      `${path} is not valid UTF-8, and was read as ${encoding}. If "${example}" looks wrong, save the list as UTF-8.`,
    ]);
  }
  return words;
}
