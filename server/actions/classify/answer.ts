import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { curesAmong } from '../../../pipeline/core/cure.js';
import { asFitted } from '../../../data/runs.js';
import type { ReadOptions } from '../../../pipeline/read/options.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { shortened } from '../../../pipeline/core/wording.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import type { Classified } from '../../schemas/classify.js';
import type { ActionContext } from '../context.js';
import { findRun } from '../names.js';
import { classify, csvOf, summaryWarnings, type Batch, type ClassifiedRow } from './classify.js';
import { modelFromRun, type ModelSource } from './model-source.js';
import { givenTexts, readNewDocuments } from './new-documents.js';

const ROWS_SHOWN = 50;
const EXCERPT_CHARACTERS = 200;
const SKIPS_SHOWN = 100;

export type ClassifyRequest = { run: string; cut?: number; fitted?: boolean } & (
  { texts: string[] } | { paths: string[]; read: ReadOptions; csvFile: string }
);

/** Classifies texts and gives every row, or classifies files into `csvFile` and gives the first rows. */
export async function answerClassify(request: ClassifyRequest, context: ActionContext): Promise<Classified> {
  const { workspace, threads } = context;
  const run = findRun(workspace, request.run);
  const choice = { run: request.fitted ? asFitted(run) : run, cut: request.cut };
  const source = modelFromRun(workspace, choice, 'texts' in request ? 1 : threads);
  return answerWith(source, request, context).finally(source.close);
}

async function answerWith(source: ModelSource, request: ClassifyRequest, context: ActionContext): Promise<Classified> {
  const input =
    'texts' in request
      ? givenTexts(request.texts)
      : await readNewDocuments(source, request.paths, request.read, context.progress);
  try {
    const { title, body } = cellReader(input.columns, input.roles);
    const shown = ({ cells, ...row }: ClassifiedRow) => ({
      ...row,
      excerpt: shortened([title(cells), body(cells)].filter(Boolean).join(' · '), EXCERPT_CHARACTERS),
    });
    const rows: Classified['rows'] = [];
    const poorRows: Classified['rows'] = [];
    const most = 'texts' in request ? Infinity : ROWS_SHOWN;
    const keepFirst = (batch: Batch) => {
      const isWanted = rows.length < most || (batch.hasPoorFits && poorRows.length < ROWS_SHOWN);
      for (const row of isWanted ? batch.rows() : []) {
        if (rows.length < most) rows.push(shown(row));
        if (row.fit === 'poor' && poorRows.length < ROWS_SHOWN) poorRows.push(shown(row));
      }
      return batch;
    };

    const classifying = await classify(source, input, { withCsv: !('texts' in request) }, context);
    async function* watched() {
      for await (const batch of classifying.batches) yield keepFirst(batch);
    }
    if ('texts' in request) for await (const batch of classifying.batches) keepFirst(batch);
    else await writeCsv(request.csvFile, csvOf(watched()));

    const summary = classifying.summary();
    const skipped = input.skipped.slice(0, SKIPS_SHOWN);
    return {
      ...summary,
      rows,
      poorRows,
      columns: input.columns,
      text: input.roles.text,
      split: input.findings.split,
      skipped,
      warnings: [...input.warnings, ...summaryWarnings(summary)],
      cures: curesAmong([...input.warnings, ...skipped.map(({ reason }) => reason)], input.cures),
    };
  } finally {
    input.close();
  }
}

/** The file is whole or absent. */
async function writeCsv(path: string, lines: AsyncIterable<string | Uint8Array>): Promise<void> {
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
