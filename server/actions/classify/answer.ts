import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { asFitted } from '../../../data/runs.js';
import type { ReadOptions } from '../../../pipeline/read/options.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { shortened } from '../../../pipeline/core/wording.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import type { Classified } from '../../schemas/classify.js';
import type { ActionContext } from '../context.js';
import { findRun } from '../names.js';
import { openRun } from '../open-run.js';
import { classifiedCsv, classify, summaryWarnings, type ClassifiedRow } from './classify.js';
import { givenTexts, readNewDocuments } from './new-documents.js';
import { modelOf } from './run-model.js';

const ROWS_SHOWN = 50;
const EXCERPT_CHARACTERS = 200;
const SKIPS_SHOWN = 100;

export type ClassifyRequest = { run: string; cut?: number; fitted?: boolean } & (
  { texts: string[] } | { paths: string[]; read: ReadOptions; csvFile: string }
);

/** Classifies texts and gives every row, or classifies files into `csvFile` and gives the first rows. */
export async function answerClassify(request: ClassifyRequest, context: ActionContext): Promise<Classified> {
  const { workspace, progress } = context;
  const run = findRun(workspace, request.run);
  const model = modelOf(openRun(workspace, request.fitted ? asFitted(run) : run, request.cut));
  const input =
    'texts' in request
      ? givenTexts(request.texts)
      : await readNewDocuments(model, request.paths, request.read, progress);
  try {
    const { title, body } = cellReader(input.columns, input.roles);
    const shown = ({ cells, ...row }: ClassifiedRow) => ({
      ...row,
      excerpt: shortened([title(cells), body(cells)].filter(Boolean).join(' · '), EXCERPT_CHARACTERS),
    });
    const rows: Classified['rows'] = [];
    const poorRows: Classified['rows'] = [];
    const most = 'texts' in request ? Infinity : ROWS_SHOWN;
    const keepFirst = (batch: ClassifiedRow[]) => {
      for (const row of batch) {
        if (rows.length < most) rows.push(shown(row));
        if (row.fit === 'poor' && poorRows.length < ROWS_SHOWN) poorRows.push(shown(row));
      }
      return batch;
    };

    const classifying = classify(model, input, context);
    async function* watched() {
      for await (const batch of classifying.batches) yield keepFirst(batch);
    }
    if ('texts' in request) for await (const batch of classifying.batches) keepFirst(batch);
    else await writeCsv(request.csvFile, classifiedCsv(model, input, watched()));

    const summary = classifying.summary();
    return {
      ...summary,
      rows,
      poorRows,
      columns: input.columns,
      text: input.roles.text,
      split: input.findings.split,
      skipped: input.skipped.slice(0, SKIPS_SHOWN),
      warnings: [...input.warnings, ...summaryWarnings(summary)],
    };
  } finally {
    input.close();
  }
}

/** The file is whole or absent. */
async function writeCsv(path: string, lines: AsyncIterable<string>): Promise<void> {
  const partial = `${path}.part`;
  try {
    const file = createWriteStream(partial);
    file.write(BYTE_ORDER_MARK);
    await pipeline(lines, file);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
