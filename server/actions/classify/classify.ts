import { classificationAt } from '../../../pipeline/classify/classifier.js';
import { classifierHere } from '../../../pipeline/classify/classify.js';
import { helpersFor, shareWork } from '../../../pipeline/classify/share-work.js';
import { Summariser, type Summary } from '../../../pipeline/classify/summary.js';
import type { Classification } from '../../../pipeline/core/results.js';
import { counted, withCommas } from '../../../pipeline/core/wording.js';
import type { EmbedContext } from '../../../pipeline/embed/source.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { batchClassifier, csvHeader } from './batches.js';
import { startClassifyThread, type ModelSource } from './model-source.js';
import type { NewDocuments } from './new-documents.js';
import { unpackRows, type PackedRows } from './spool.js';

const NOTABLE_EMPTY_SHARE = 0.2;

export interface ClassifiedRow extends Classification {
  id: string;
  cells: string[];
}

export interface Batch {
  /** Its lines, after the header if it is the first. Empty unless they were asked for. */
  csv: (string | Uint8Array)[];
  rows(): ClassifiedRow[];
  hasPoorFits: boolean;
}

export interface Classifying {
  /** In input order. */
  batches: AsyncIterable<Batch>;
  /** Of the batches taken so far. */
  summary(): Summary;
}

export async function classify(
  source: ModelSource,
  { documents, columns, roles }: NewDocuments,
  { withCsv }: { withCsv: boolean },
  context: EmbedContext,
): Promise<Classifying> {
  const model = await source.model;
  const table = { columns, roles, withCsv };
  const summariser = new Summariser(model);
  const { id } = cellReader(columns, roles);
  async function* batches(): AsyncGenerator<Batch> {
    // An encoder has threads of its own.
    const count = model.meaning ? 0 : helpersFor(documents.characters, Math.min(context.threads, source.mostThreads));
    const threads = Array.from({ length: count }, (_, at) => (at === 0 && source.thread) || startClassifyThread());
    try {
      for (const thread of threads)
        void thread.request('start', { ...table, ...(thread !== source.thread && { model }) });
      const helpers = threads.map((thread) => (rows: PackedRows) => thread.request('classify', rows));
      const here = batchClassifier(model, table, await classifierHere(model, context));
      for await (const [packed, { shard, csv }] of shareWork(documents.packed(), here, helpers)) {
        summariser.add(shard);
        const { first } = packed;
        yield {
          csv: csv ? [...(first === 0 ? [csvHeader(table)] : []), csv] : [],
          rows: () =>
            unpackRows(packed).map((cells, at) => ({
              id: id(cells, first + at),
              ...classificationAt(shard, at),
              cells,
            })),
          hasPoorFits: shard.poor.includes(1),
        };
        context.progress(model.meaning ? 'encoding' : 'counting', (first + shard.topics.length) / documents.length);
      }
    } finally {
      for (const thread of threads) void thread.stop();
    }
  }
  return { batches: batches(), summary: () => summariser.summary };
}

export async function* csvOf(batches: Classifying['batches']): AsyncGenerator<string | Uint8Array> {
  for await (const { csv } of batches) yield* csv;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** What a person should look into. */
export function summaryWarnings({ documents, empty, nonAnswers, poor }: Summary): string[] {
  const unknown = empty - nonAnswers;
  const warnings = [];
  if (poor.notable) {
    warnings.push(
      `${counted(poor.documents, 'document')} (${percent(poor.share)}) fit poorly, where about ${percent(poor.expected)} would be usual. They may be on a theme that the tree lacks.`,
    );
  }
  if (unknown >= NOTABLE_EMPTY_SHARE * documents && unknown > 0) {
    warnings.push(
      `${withCommas(unknown)} of ${counted(documents, 'document')} ${unknown === 1 ? 'has' : 'have'} no word that the run knows. Check the text column and the language.`,
    );
  }
  if (warnings.length > 0 && poor.words.length > 0) {
    warnings.push(`${warnings.pop()} Words common among them: ${poor.words.join(', ')}.`);
  }
  return warnings;
}
