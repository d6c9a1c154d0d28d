import type { Comparison, Figures, Result } from '../../../data/comparisons.js';
import type { Workspace } from '../../../data/workspace.js';
import { sum } from '../../../pipeline/core/lists.js';
import { findMethod } from '../../../pipeline/methods/registry.js';
import { counted } from '../../../pipeline/core/wording.js';
import type { ComparisonReport, ComparisonRow, Spread } from '../../schemas/compare.js';
import { comparisonName, runName } from '../names.js';
import { reportCorpus, reportMeaning } from '../show.js';
import { configName } from '../../../pipeline/fit/fit-config.js';

/** A comparison as far as it has got. */
export function reportComparison(workspace: Workspace, comparison: Comparison): ComparisonReport {
  const { id, matrix, methods, k, seeds, roles } = comparison;
  const results = workspace.comparisons.results(id);
  const rows = methods.flatMap((_, entry) => {
    const own = results.filter((result) => result.entry === entry);
    return k.map((k) =>
      rowOf(
        comparison,
        entry,
        k,
        own.filter((result) => result.k === k),
      ),
    );
  });
  return {
    comparison: comparisonName(id),
    corpus: reportCorpus(workspace, workspace.matrices.get(matrix)!),
    classes: roles.label ?? null,
    methods: methods.map(({ meaning, ...entry }) => ({ ...entry, ...(meaning && { meaning: true }) })),
    k,
    seeds,
    rows,
    notes: [...notesOn(comparison, rows), ...notesOnMeaning(workspace, comparison, results)],
  };
}

function rowOf(comparison: Comparison, entry: number, k: number, results: Result[]): ComparisonRow {
  const { method, options, meaning } = comparison.methods[entry];
  const { nested, needs } = findMethod(method);
  const figures = results.flatMap(({ figures }) => figures ?? []);
  const across = (name: Exclude<keyof Figures, 'nmiByLevel' | 'agreements'>) =>
    spreadOf(figures.map((each) => each[name]));
  const finished = new Set(results.flatMap(({ run, seed }) => (run ? seed : [])));
  const pairs = new Map(
    results.flatMap(({ seed, figures }) =>
      Object.entries(figures?.agreements ?? {})
        .filter(([other]) => finished.has(Number(other)))
        .map(([other, nmi]) => [[seed, other].sort().join(), nmi] as const),
    ),
  );
  return {
    method,
    name: configName({ method, options, meaning }),
    k,
    runs: results.flatMap(({ run }) => (run ? runName(run) : [])),
    cut: !!nested && k < comparison.k.at(-1)!,
    supervised: needs.includes('labels'),
    pending: comparison.seeds - results.length,
    error: results.find(({ error }) => error)?.error ?? null,
    threads: [...new Set(figures.map(({ threads }) => threads))].sort((a, b) => a - b),
    leaves: across('leaves'),
    nmi: across('nmi'),
    nmiByLevel:
      figures[0]?.nmiByLevel.map((_, level) => spreadOf(figures.map(({ nmiByLevel }) => nmiByLevel[level]))) ?? [],
    accuracy: across('accuracy'),
    ari: across('ari'),
    purity: across('purity'),
    coherence: across('coherence'),
    npmi: across('npmi'),
    diversity: across('diversity'),
    balance: across('balance'),
    outliers: across('outliers'),
    stability: spreadOf([...pairs].sort().map(([, nmi]) => nmi)),
    seconds: across('seconds'),
  };
}

/** The mean and the sample standard deviation of the values that are there. */
function spreadOf(given: (number | null)[]): Spread {
  const values = given.filter((value) => value !== null);
  if (values.length === 0) return null;
  const mean = sum(values) / values.length;
  const squares = sum(values.map((value) => (value - mean) ** 2));
  return { mean, sd: Math.sqrt(squares / Math.max(1, values.length - 1)) };
}

function notesOn({ seeds, roles, k }: Comparison, rows: ComparisonRow[]): string[] {
  const threaded = [
    ...new Set(rows.filter(({ threads }) => threads.some((count) => count > 1)).map(({ name }) => name)),
  ];
  const notes = [
    `Mean ± standard deviation of ${counted(seeds, 'seed')}.`,
    roles.label !== undefined &&
      `Scored against the column "${roles.label}". Outliers and empty documents count as one cluster.`,
    rows.some(({ supervised }) => supervised) &&
      'Methods that saw some classes are scored on the other documents only.',
    threaded.length > 0
      ? `Each fit had one thread, except earlier runs that were reused for ${threaded.join(', ')}: their times are not comparable.`
      : 'Each fit had one thread.',
    rows.some(({ cut }) => cut) &&
      `A tree was fitted once, with k = ${k.at(-1)}, and cut; its time is that of the whole fit.`,
  ];
  return notes.filter((note) => note !== false);
}

function notesOnMeaning(workspace: Workspace, { methods }: Comparison, results: Result[]): string[] {
  const run = workspace.runs.get(results.find(({ entry, run }) => run && methods[entry].meaning)?.run ?? 0);
  const meaning = run && reportMeaning(workspace, run);
  if (!meaning) return [];
  const predicted = meaning.predicted ? `, predicted from the words for ${counted(meaning.predicted, 'document')}` : '';
  return [`Meaning is from ${meaning.encoder ?? meaning.vectors}${predicted}. The times leave out encoding.`];
}
