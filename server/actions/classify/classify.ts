import { classifyShards } from '../../../pipeline/classify/classify.js';
import type { Model } from '../../../pipeline/classify/model.js';
import { Summariser, type Summary } from '../../../pipeline/classify/summary.js';
import type { Classification } from '../../../pipeline/core/results.js';
import type { EmbedContext } from '../../../pipeline/embed/source.js';
import { distinctNames } from '../../../pipeline/read/column-names.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { branchLabelsOf, pathsOf, topicName, topicNumber } from '../../../pipeline/core/topic-tree.js';
import { counted, withCommas } from '../../../pipeline/core/wording.js';
import { csvLine } from '../../../pipeline/write/csv.js';
import type { NewDocuments } from './new-documents.js';
import { TOPIC_COLUMNS } from '../export/tables.js';

const BATCH_CHARACTERS = 1 << 16;
const NOTABLE_EMPTY_SHARE = 0.2;

export interface ClassifiedRow extends Classification {
  id: string;
  cells: string[];
}

export interface Classifying {
  /** In input order, a batch at a time. */
  batches: AsyncIterable<ClassifiedRow[]>;
  /** Of the batches taken so far. */
  summary(): Summary;
}

export function classify(model: Model, input: NewDocuments, { threads, progress, inform }: EmbedContext): Classifying {
  const { documents } = input;
  const { id, analysed } = cellReader(input.columns, input.roles);
  const summariser = new Summariser(model);
  function* texts() {
    for (const cells of documents) yield analysed(cells);
  }
  async function* batches() {
    const rows = documents[Symbol.iterator]();
    let position = 0;
    for await (const shard of classifyShards(model, texts(), threads, { progress, inform })) {
      summariser.add(shard);
      let [batch, characters]: [ClassifiedRow[], number] = [[], 0];
      for (const classification of shard.classifications) {
        const cells = rows.next().value as string[];
        batch.push({ id: id(cells, position++), ...classification, cells });
        // A shard is bounded by its texts, and the other columns may be far longer.
        characters += cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 100);
        if (characters < BATCH_CHARACTERS) continue;
        yield batch;
        [batch, characters] = [[], 0];
      }
      yield batch;
      progress(model.meaning ? 'encoding' : 'counting', position / documents.length);
    }
  }
  return { batches: batches(), summary: () => summariser.summary };
}

/** The columns of a run's own export, then `topic_fit`, then the user's, then `topic_branch`. */
export async function* classifiedCsv(
  { topics }: Model,
  { columns, roles }: NewDocuments,
  batches: Classifying['batches'],
): AsyncGenerator<string> {
  const own = [...columns.keys()].filter((at) => !(columns[at] === 'id' && roles.id === 'id'));
  yield csvLine(distinctNames(['id', ...TOPIC_COLUMNS, 'topic_fit', ...own.map((at) => columns[at]), 'topic_branch']));

  const paths = pathsOf(topics);
  const pathOf = (id: number) => paths.get(id)!.map(({ label }) => label);
  const names = new Map(topics.map(({ id, label }) => [topicName(id), [label, pathOf(id).join(' > ')]]));
  const branches = branchLabelsOf(topics);
  const line = ({ id, topic, weight, status, fit, cells }: ClassifiedRow) => {
    const named = topic ? [topic, ...names.get(topic)!, String(weight)] : ['', '', '', ''];
    const branch = topic ? branches.get(topicNumber(topic))! : '';
    return csvLine([id, ...named, status, topic ?? '', fit ?? '', ...own.map((at) => cells[at] ?? ''), branch]);
  };
  for await (const batch of batches) yield batch.map(line).join('');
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
