import { setImmediate as breathe } from 'node:timers/promises';
import { highestFirst } from '../../../pipeline/browse/order.js';
import type { TopicSums } from '../../../pipeline/browse/topic-sums.js';
import type { Share } from '../../../pipeline/browse/mix.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { searchWords } from '../../../pipeline/search/tokens.js';
import { nodesOf } from '../../../pipeline/core/public-form.js';
import { leavesOf, subtreeOf, topicName, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import type { Head } from '../../report/contents.js';
import { wordTable } from '../../report/word-table.js';
import type { Scope } from '../../schemas/browse.js';
import type { InsightChoices } from '../../schemas/insights.js';
import type { RunReport } from '../../schemas/runs.js';
import { countAmong, tally } from '../../query/counts.js';
import { largestShares } from '../../query/documents.js';
import { languageOf, sumsOver } from '../browse/derived.js';
import { positionsIn, topicIn } from '../browse/scope.js';
import { browsable } from '../browse/stored.js';
import { detailOf } from '../browse/topic.js';
import { nonAnswersOf } from '../non-answers.js';
import type { OpenRun } from '../open-run.js';
import { reportRun } from '../show.js';
import { candidatesOf, packDocuments, packed, type ReportData } from './html/batches.js';
import { carriedRows } from './html/carried-rows.js';
import { noteOn, partInWords } from './html/note.js';
import { onePage } from './html/page.js';
import { treeOfSome } from './html/scope-tree.js';
import { wholeInsights } from './html/whole-insights.js';

/** As an attachment it grows by a third, and common limits are 20 to 25 MB. */
const MAILABLE_BYTES = 14_500_000;
/** What a topic and a term are expected to add to the head. */
const [TOPIC_BYTES, TERM_BYTES] = [1600, 1];
/** The summary tells of no word that fewer documents have. */
const COMMON_IN = 10;
const COMMONEST_TERMS = 5000;

/** The tree browser and a scope's documents as one file, of at most `mostBytes` unless the tree alone is larger. */
export async function exportHtml(
  asked: OpenRun,
  { choices = {}, ...scope }: Omit<Scope, 'cut'> & { choices?: InsightChoices },
  mostBytes = MAILABLE_BYTES,
): Promise<Iterable<string | Uint8Array>> {
  const topic = topicIn(asked, scope.topic);
  const isFoldedAway = topic && !asked.tree.topics.some(({ id }) => id === topic.id);
  const opened = isFoldedAway ? { ...asked, tree: asked.whole } : asked;
  const positions = await positionsIn(opened, scope);
  if (positions.length === 0)
    throw new InputError('No documents match, so there is nothing to export. Widen the search or the filter.');
  const inCorpus = opened.tree.homes.length;
  const isPart = positions.length < inCorpus;
  const tree = isPart ? treeOfSome(opened.tree, positions, topic?.id) : opened.tree;
  const nonAnswers = nonAnswersOf(opened);
  const report = reportOn(
    opened,
    isPart ? { tree, documents: positions.length, nonAnswers: countAmong(positions, nonAnswers) } : undefined,
  );

  // Worked out even if the file will not need them, so that a wrong column is refused now.
  const insights = await wholeInsights(opened, report, { ...scope, ...choices });

  const write = onePage();
  const { leading, frequencies } = await sumsOver(opened, tree);
  const within = { run: browsable(opened), tree, positions, nonAnswers };
  const carried = await carriedRows(opened, () => candidatesOf(within));
  const { counts, meaning } = carried;
  const { languages } = opened.workspace.matrices.analysis(opened.run.matrix);
  const { rules } = languageOf(opened).keys;
  const idf = [...carried.idf];
  const room =
    mostBytes - bytesIn(write({ run: '', note: '' }, [])) - TOPIC_BYTES * tree.topics.length - TERM_BYTES * idf.length;
  const data = { ...within, ...carried, mixOf: mixesIn(tree, carried.mixOf) };
  const batches = await packDocuments(data, room);

  for (;;) {
    const rows = Uint32Array.from(batches.flatMap(({ rows }) => rows)).sort();
    const described = await describeTopics(opened, data, { leading, frequencies }, rows);
    const head = {
      report,
      complete: rows.length === inCorpus,
      topics: tree.topics,
      idf,
      ...(counts.numeric && { numeric: true }),
      meaning: meaning && { dimensions: meaning.dimensions, weight: meaning.weight },
      languages,
      rules,
      choices,
      insights: rows.length < positions.length ? insights : undefined,
      ...described,
    };
    const note = noteOn({ carried: rows.length, inScope: positions.length, inCorpus }, scope, topic);
    const cover = {
      run: report.run,
      note,
      part: isPart ? partInWords(scope, topic) : undefined,
      sample: rows.length < positions.length ? tally(tree, rows, nonAnswers) : undefined,
    };
    const file = write(cover, [await packed(head), ...batches.map(({ text }) => text)]);
    let excess = bytesIn(file) - mostBytes;
    if (excess <= 0 || batches.length === 0) return file;
    while (excess > 0 && batches.length > 0) excess -= batches.pop()!.text.length;
  }
}

const bytesIn = (pieces: string[]) => pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece), 0);

function reportOn(
  { workspace, run, tree, whole }: OpenRun,
  part?: { tree: TopicTree; documents: number; nonAnswers: number },
): RunReport {
  const report = reportRun(workspace, run, tree === whole ? undefined : leavesOf(tree.topics).length);
  const nodes = nodesOf(part?.tree ?? tree);
  const outliers = nodes.reduce((sum, { outliers }) => sum + outliers, 0);
  if (!part) return { ...report, nodes, outliers };
  const corpus = {
    ...report.corpus,
    documents: part.documents,
    empty: part.documents - nodes[0].size,
    nonAnswers: part.nonAnswers,
  };
  // The agreement and the messages are about the whole run, and a warning may quote another document.
  const messages = {
    stopped: null,
    warnings: [],
    cures: undefined,
    edits: { ...report.edits, undo: null, redo: null },
  };
  return { ...report, ...messages, nodes, outliers, corpus, scores: { ...report.scores, nmi: null } };
}

/** A document's mix of the run's leaves, less those that are not in `tree`. */
function mixesIn(tree: TopicTree, mixOf: (position: number) => Share[]): ReportData['mixOf'] {
  const shown = new Set(tree.topics.map(({ id }) => id));
  return (row) =>
    largestShares(mixOf(row))
      .filter(({ leaf }) => shown.has(leaf))
      .map(({ leaf, share }) => ({ leaf, share: Math.floor(share * 1000) / 1000 }));
}

/** Terms count all of the scope. Sentences come only from the carried `rows`, and point to their places in the file. */
async function describeTopics(
  opened: OpenRun,
  { tree, positions, words }: ReportData,
  { leading, frequencies: inScope }: Omit<TopicSums, 'own'>,
  rows: Uint32Array,
): Promise<Pick<Head, 'details' | 'termWords' | 'words'>> {
  const places = new Map(Array.from(rows, (row, place) => [row, place]));
  const carried = positions.filter((row) => places.has(row));
  const details: Head['details'] = {};
  const terms = tree.topics.flatMap(({ terms }) => terms);
  for (const topic of tree.topics) {
    const within = subtreeOf(tree.topics, topic.id);
    const sources = carried.filter((row) => within.has(tree.homes[row]));
    const detail = detailOf(opened, topic, leading.get(topic.id)!, sources);
    for (const sentence of detail.sentences) sentence.position = places.get(sentence.position)!;
    details[topicName(topic.id)] = detail;
    terms.push(...detail.terms.map(({ word }) => word));
    await breathe();
  }
  const { keys } = languageOf(opened);
  const shown = new Set(terms);
  const named = highestFirst(Float32Array.from(inScope)).filter(
    (term, rank) =>
      inScope[term] > 0 && (rank < COMMONEST_TERMS || inScope[term] >= COMMON_IN || shown.has(words[term])),
  );
  const termWords = Object.fromEntries(Array.from(named, (term) => [term, words[term]]));
  return {
    details,
    termWords,
    words: wordTable(new Set(terms.flatMap((term) => searchWords(term, keys.rules))), keys),
  };
}
