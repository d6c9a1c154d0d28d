import { listInput } from '../../pipeline/read/files.js';
import { readCorpus } from '../../pipeline/read/read-corpus.js';
import { memorySink } from '../../pipeline/read/read-documents.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { resolveTextOptions } from '../../pipeline/text/options.js';
import { detectLanguages } from '../../pipeline/text/infer-analysis.js';
import { shortened } from '../../pipeline/core/wording.js';
import type { Preview } from '../schemas/jobs.js';
import { offerMeaning } from '../../pipeline/embed/offer.js';
import { nameFromPath } from './names.js';
import type { PathsRequest } from './open-corpus.js';

/** So much is read in a moment, and most surveys are then counted exactly. */
const MOST_READ = { documents: 50_000, characters: 6e6 };
const TEXTS_FOR_LANGUAGE = 300;
const ROWS_SHOWN = 8;
const LONGEST_CELL = 300;

export type PreviewRequest = Omit<PathsRequest, 'append'>;

/** What an ingest would make of the input, judged by its start. Nothing is stored. */
export async function preview({ paths, name, read = {}, text }: PreviewRequest, threads = 1): Promise<Preview> {
  const { language } = resolveTextOptions(text);
  const rows: string[][] = [];
  let complete = true;
  const extent = { ...MOST_READ, onEnd: (isComplete: boolean) => (complete = isComplete) };
  const reading = await readCorpus(await listInput(paths, read), read, memorySink(rows), { preview: extent });
  const { analysed } = cellReader(reading.columns, reading.roles);
  const texts = rows.slice(0, TEXTS_FOR_LANGUAGE).map((cells) => analysed(cells));
  const answered = rows.filter((cells) => analysed(cells) !== '');
  const shown = (cells: string[]) => reading.columns.map((_, at) => shortened(cells[at] ?? '', LONGEST_CELL));
  const languages = language === 'auto' ? await detectLanguages(texts) : [{ code: language, documents: texts.length }];
  const all = { length: rows.length, at: (position: number) => analysed(rows[position]) };
  return {
    ...reading,
    name: name ?? nameFromPath(paths[0]),
    rows: (answered.length > 0 ? answered : rows).slice(0, ROWS_SHOWN).map(shown),
    documents: rows.length,
    complete,
    languages,
    meaning: reading.findings.inputFormat === 'mtx' ? undefined : offerMeaning(all, languages, threads),
  };
}
