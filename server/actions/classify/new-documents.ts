import { addWarning, cure, flag } from '../../../pipeline/core/cure.js';
import { InputError } from '../../../pipeline/core/errors.js';
import type { Progress } from '../../../pipeline/core/progress.js';
import { listInput } from '../../../pipeline/read/files.js';
import type { ReadOptions } from '../../../pipeline/read/options.js';
import { PASSAGE_ID } from '../../../pipeline/read/passages.js';
import { readCorpus, type Reading } from '../../../pipeline/read/read-corpus.js';
import { loosely } from '../../../pipeline/read/roles.js';
import { listed } from '../../../pipeline/core/wording.js';
import type { RunModel } from './run-model.js';
import { Spool } from './spool.js';

/** Documents to classify, each as its cells. They can be gone through more than once, until they are closed. */
export interface NewDocuments extends Reading {
  documents: Spool;
  close(): void;
}

export function givenTexts(texts: string[]): NewDocuments {
  const documents = new Spool();
  for (const text of texts) documents.add([text]);
  const reading = { columns: ['text'], roles: { text: ['text'] }, findings: {}, skipped: [], warnings: [] };
  return { ...reading, documents, close: () => documents.close() };
}

/** Reads files the way the run's own were read, as far as they allow. */
export async function readNewDocuments(
  { reading: own }: Pick<RunModel, 'reading'>,
  paths: string[],
  given: ReadOptions,
  progress: Progress,
): Promise<NewDocuments> {
  const isTable = given.separator !== undefined || given.header !== undefined;
  // A document that comes alone must not be cut up, as it would be to make a corpus of it.
  const options: ReadOptions = {
    passages: given.passageWords !== undefined,
    ...(own.wholeFiles && !isTable && { split: 'none' }),
    ...given,
  };
  const spool = new Spool();
  try {
    const reading = await readCorpus(await listInput(paths, options), options, spool, {
      progress,
      expected: own.roles,
    });
    if (reading.findings.inputFormat === 'mtx') {
      throw new InputError('A Matrix Market file has terms of its own, and cannot be classified. Give the texts.');
    }
    if (reading.findings.inputFormat === 'text') reading.findings.split ??= 'none';
    if (!given.text?.length) warnOfColumns(own.roles, reading);
    if (own.roles.id === PASSAGE_ID && given.passages === undefined && !options.passages) {
      addWarning(
        reading,
        'The run is of passages, but these documents are classified whole.',
        cure`${flag('passages')} cuts them up.`,
      );
    }
    return { ...reading, documents: spool, close: () => spool.close() };
  } catch (error) {
    spool.close();
    throw error;
  }
}

/** Says where the columns analysed are not the run's own. A missing title needs no word. */
function warnOfColumns(own: RunModel['reading']['roles'], reading: Reading): void {
  const { text } = reading.roles;
  const without = (names: string[], others: string[]) =>
    names.filter((name) => !others.some((other) => loosely(other) === loosely(name)));
  const missing = without(own.text, text).filter((name) => name !== own.title);
  const guessed = without(text, own.text);
  if (missing.length + guessed.length === 0) return;
  const lacks = missing.length > 0 ? `The input has no ${listed(missing)}` : `Some rows have no ${listed(own.text)}`;
  addWarning(
    reading,
    `${lacks}, which the run analysed, so the text is taken from ${listed(text)}.`,
    cure`${flag('text')} names other columns.`,
  );
}
