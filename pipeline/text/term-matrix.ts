import { cure, flag, type Warned } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import type { Counts, SparseMatrix } from '../core/sparse-matrix.js';
import type { ShardedCounts } from '../core/sharded-matrix.js';
import type { WorkContext } from '../core/progress.js';
import { counted } from '../core/wording.js';
import { countDistributed } from './count-distributed.js';
import { createAnalyser, type Analysis } from './analyser.js';
import { chooseCutOffs, within, type CutOffs } from './cut-offs.js';
import type { EarlyTokens } from './early-tokens.js';
import type { LanguageCount } from './languages/catalogue.js';
import type { TextOptions } from './options.js';
import { ShardMerger } from './shard-merger.js';
import { checkSize } from './size-limit.js';
import { rankLanguages, inferAnalysis, type Texts } from './infer-analysis.js';
import { Tally, type Counter } from './tally.js';
import { TermCounter, type CountRows } from './term-counter.js';
import type { TextThread } from './text-thread.js';
import { ParallelTokeniser } from './tokenise-in-parallel.js';
import { warningsAbout } from './warnings.js';

export type { Texts };

/** A corpus under one set of text options. */
export interface TermMatrix extends Warned {
  options: TextOptions;
  /** Turns further documents into the same terms. */
  analysis: Analysis;
  /** The commonest first. */
  languages: LanguageCount[];
  /** Per term: its stem, and the real word shown for it. */
  keys: string[];
  words: string[];
  /** A row for every document, those without terms too. */
  counts: Counts;
  /** The positions of the documents that only decline to answer. Absent where none were looked for. */
  nonAnswers?: number[];
}

/** One whose counts stay on disk. */
export type ShardedTermMatrix = Omit<TermMatrix, 'counts'> & { counts: ShardedCounts };

interface BuildSettings {
  /** A thread that has started already. */
  warm?: TextThread;
  /** What it has tokenised of these texts. */
  early?: EarlyTokens;
  /** By default today's. */
  rules?: number;
}

export async function buildTermMatrix(
  texts: Texts,
  options: TextOptions,
  context: WorkContext,
  settings: BuildSettings = {},
): Promise<TermMatrix> {
  const shards: CountRows[] = [];
  const { analysis, tally } = await countAll(texts, options, context, { ...settings, shards });
  const { kept, vocabulary } = chooseVocabulary(tally, analysis, chooseCutOffs(tally, options));
  return { ...vocabulary, options, counts: assemble(tally, shards, kept) };
}

/** All of a matrix but its counts. `kept` has the tally's number for each term. */
export function chooseVocabulary(tally: Tally, analysis: Analysis, cutOffs: CutOffs) {
  const { keys, frequencies } = tally;
  const kept: number[] = [];
  const wanted = keptKeys(analysis);
  for (let term = 0; term < keys.length; term++) {
    if (within(cutOffs, frequencies[term]) || (wanted.size > 0 && wanted.has(keys[term]))) kept.push(term);
  }
  kept.sort((a, b) => frequencies[b] - frequencies[a] || (keys[a] < keys[b] ? -1 : 1));
  if (kept.length === 0) throw noTerms(tally, cutOffs);
  const languages = rankLanguages(analysis, tally.languages);
  const vocabulary: Omit<TermMatrix, 'counts'> = {
    options: analysis.options,
    analysis,
    languages,
    ...warningsAbout(analysis, languages),
    keys: kept.map((term) => keys[term]),
    words: tally.wordsFor(kept),
    nonAnswers: tally.nonAnswers,
  };
  return { kept, vocabulary };
}

/** The keys of the words that the user keeps. */
export function keptKeys(analysis: Analysis): Set<string> {
  const analyser = createAnalyser(analysis);
  const words = (analysis.options.keepWords ?? []).flatMap((word) => analyser.wordsOf(word));
  const terms = analysis.languages.flatMap((code) => words.map((word) => analyser.termOf(word, code)));
  return new Set(terms.flatMap((term) => (typeof term === 'object' ? term.key : [])));
}

async function countAll(
  texts: Texts,
  options: TextOptions,
  context: WorkContext,
  { warm, early, rules, shards: rows }: BuildSettings & { shards: CountRows[] },
) {
  const { threads, progress, executor } = context;
  const tallyOf = async <Shard>(counter: Counter<Shard>, shards: AsyncIterable<Shard>): Promise<Tally> => {
    const tally = new Tally(counter, rows);
    for await (const shard of shards) {
      tally.add(shard);
      checkSize(tally, texts.length);
      progress('counting', tally.documents / texts.length);
    }
    return tally;
  };
  progress('counting', 0);
  if (executor) {
    const analysis = await inferAnalysis(texts, options, undefined, rules);
    return { analysis, tally: await tallyOf(new ShardMerger(analysis), countDistributed(executor, texts, analysis)) };
  }
  const tokeniser = new ParallelTokeniser(texts, threads, { thread: warm, early });
  try {
    const analysis = await inferAnalysis(texts, options, tokeniser, rules);
    return { analysis, tally: await tallyOf(new TermCounter(analysis), tokeniser) };
  } finally {
    tokeniser.stop();
  }
}

/** Joins the tally's shards into one matrix of the kept terms, releasing each as it goes. */
function assemble(tally: Tally, shards: CountRows[], kept: number[]): SparseMatrix {
  const places = placesOf(kept, tally.keys.length);
  const { frequencies } = tally;
  const starts = new Uint32Array(tally.documents + 1);
  const indices = new Uint32Array(kept.reduce((entries, term) => entries + frequencies[term], 0));
  const values = new Float32Array(indices.length);
  const matrix = { documents: 0, terms: kept.length, starts, indices, values };
  for (let shard = shards.shift(); shard; shard = shards.shift()) appendRows(matrix, shard, places);
  return matrix;
}

/** Per term of a tally: its place among those that are kept, or −1. */
export function placesOf(kept: number[], terms: number): Int32Array {
  const places = new Int32Array(terms).fill(-1);
  kept.forEach((term, place) => (places[term] = place));
  return places;
}

export function appendRows(
  matrix: SparseMatrix,
  { starts, indices: terms, counts }: CountRows,
  places: Int32Array,
): void {
  const { indices, values } = matrix;
  let entries = matrix.starts[matrix.documents];
  for (let row = 1, entry = 0; row < starts.length; row++) {
    for (const end = starts[row]; entry < end; entry++) {
      const place = places[terms[entry]];
      if (place < 0) continue;
      indices[entries] = place;
      values[entries++] = counts[entry];
    }
    matrix.starts[++matrix.documents] = entries;
  }
}

function noTerms({ filtered, frequencies, nonAnswers }: Tally, { fewest, most }: CutOffs): InputError {
  if (nonAnswers.length > 0 && frequencies.length === 0) {
    return new InputError(
      `No terms are left: the text has ${counted(nonAnswers.length, 'non-answer')}, such as "no comment", and no other word that counts.`,
      cure`Name another column with ${flag('text')}, or analyse them with ${flag('keep-non-answers')}.`,
    );
  }
  const rare = frequencies.filter((frequency) => frequency < fewest).length;
  const takings: [number, string][] = [
    [filtered.numbers, 'bare numbers'],
    [filtered.length, 'single letters or overlong words'],
    [filtered.stopWords, 'stop words'],
    [rare, `terms in fewer than ${fewest} documents`],
    [frequencies.length - rare, `terms in more than ${most} documents`],
  ];
  const taken = takings.filter(([count]) => count > 0).map(([count, what]) => `${what} (${count})`);
  const cause = taken.length ? `the filters took ${taken.join(', ')}` : 'the text has no words';
  const advice = frequencies.length
    ? cure`Lower ${flag('min-documents')} or raise ${flag('max-share')}.`
    : cure`Name the column that holds the text with ${flag('text')}, check ${flag('stop-words')}, or give documents with more words.`;
  return new InputError(`No terms are left: ${cause}.`, advice);
}
