import { InputError } from '../errors.js';
import type { SparseMatrix } from '../matrix/sparse.js';
import type { WorkContext } from '../progress.js';
import type { Analysis } from './analyser.js';
import { countInParallel } from './count-in-parallel.js';
import { chooseCutOffs, within, type CutOffs } from './cut-offs.js';
import type { LanguageCount } from './languages/catalogue.js';
import type { TextOptions } from './options.js';
import { rankLanguages, survey, type Texts } from './survey.js';
import { Tally } from './tally.js';
import { warningsAbout } from './warnings.js';

export type { Texts };

/** A corpus under one set of text options. */
export interface TermMatrix {
  options: TextOptions;
  /** Turns further documents into the same terms. */
  analysis: Analysis;
  /** The commonest first. */
  languages: LanguageCount[];
  warnings: string[];
  /** Per term: its stem, and the real word shown for it. */
  keys: string[];
  words: string[];
  /** A row for every document, those without terms too. */
  counts: SparseMatrix;
}

export async function buildTermMatrix(
  texts: Texts,
  options: TextOptions,
  { threads, progress }: WorkContext,
): Promise<TermMatrix> {
  progress('counting', 0);
  const analysis = await survey(texts, options);
  const tally = new Tally();
  for await (const shard of countInParallel(texts, analysis, threads)) {
    tally.add(shard);
    progress('counting', tally.documents / texts.length);
  }
  const cutOffs = chooseCutOffs(tally, options);
  const { keys, frequencies } = tally;
  const kept = [...keys.keys()]
    .filter((term) => within(cutOffs, frequencies[term]))
    .sort((a, b) => frequencies[b] - frequencies[a] || (keys[a] < keys[b] ? -1 : 1));
  if (kept.length === 0) throw new InputError(explainNoTerms(tally, cutOffs));
  const languages = rankLanguages(analysis, tally.languages);
  return {
    options,
    analysis,
    languages,
    warnings: warningsAbout(analysis, languages),
    keys: kept.map((term) => keys[term]),
    words: kept.map((term) => tally.wordFor(term)),
    counts: assemble(tally, kept),
  };
}

/** Joins the tally's shards into one matrix of the kept terms, releasing each as it goes. */
function assemble(tally: Tally, kept: number[]): SparseMatrix {
  const places = new Int32Array(tally.keys.length).fill(-1);
  kept.forEach((term, place) => (places[term] = place));
  const starts = new Uint32Array(tally.documents + 1);
  const indices = new Uint32Array(kept.reduce((entries, term) => entries + tally.frequencies[term], 0));
  const values = new Float32Array(indices.length);
  let documents = 0;
  let entries = 0;
  for (let shard = tally.shards.shift(); shard; shard = tally.shards.shift()) {
    for (let row = 1; row < shard.starts.length; row++) {
      for (let entry = shard.starts[row - 1]; entry < shard.starts[row]; entry++) {
        const place = places[shard.indices[entry]];
        if (place < 0) continue;
        indices[entries] = place;
        values[entries++] = shard.counts[entry];
      }
      starts[++documents] = entries;
    }
  }
  return { documents, terms: kept.length, starts, indices, values };
}

function explainNoTerms({ filtered, frequencies }: Tally, { fewest, most }: CutOffs): string {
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
  const cure = frequencies.length
    ? 'Lower --min-documents or raise --max-share.'
    : 'Name the column that holds the text with --text, check --stop-words, or give documents with more words.';
  return `No terms are left: ${cause}. ${cure}`;
}
