import type { Comparison, Result } from '../../../data/comparisons.js';
import { asFitted, type Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { measureTree } from '../../../pipeline/evaluate/measures.js';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { unseenClasses } from '../../../pipeline/evaluate/scores.js';
import { describeTopics } from '../../../pipeline/fit/fit-topics.js';
import { prepareCorpus, type PreparedCorpus } from '../../../pipeline/fit/prepare-corpus.js';
import { sideInputsFor, type SideInputs } from '../../../pipeline/fit/side-inputs.js';
import type { MethodInput, TimedFit } from '../../../pipeline/fit/run-method.js';
import type { TermMatrix } from '../../../pipeline/text/term-matrix.js';
import { partitionOf } from '../../../pipeline/core/topic-tree.js';
import { columnsOf, textsOf } from '../open-matrix.js';
import { openRun, type OpenRun } from '../open-run.js';
import { classesOf } from '../show.js';
import { detailsOf, findSameRun, secondsOf } from '../store-run.js';
import type { CorpusMeaning } from '../../../pipeline/embed/find-meaning.js';
import type { Trial } from './trials.js';

/** Turns a comparison's fits into stored runs, and measures them all in the same way. */
export class Recorder {
  readonly methodInput: MethodInput;
  readonly #corpus: Pick<OpenRun, 'columns' | 'roles' | 'documents'>;
  readonly #terms: TermMatrix;
  readonly #prepared: PreparedCorpus;
  readonly #classes?: string[];

  constructor(
    private readonly workspace: Workspace,
    private readonly comparison: Comparison,
    /** For the fits that have it. */
    private readonly found?: CorpusMeaning,
  ) {
    const { corpus, matrix, columns, roles } = comparison;
    this.#terms = workspace.matrices.load(matrix);
    this.#corpus = { columns, roles, documents: workspace.corpora.documents(corpus, this.#terms.counts.documents) };
    this.#prepared = prepareCorpus(this.#terms.counts, found?.meaning);
    this.#classes = classesOf(this.#corpus);
    this.methodInput = this.#prepared.methodInput;
  }

  /** False if the workspace has no finished run for the trial. */
  reuse(trial: Trial): boolean {
    const { matrix: id, corpus, roles } = this.comparison;
    const run = findSameRun(this.workspace, { id, corpus }, { config: trial.config, roles });
    if (run) this.#measure(trial, run);
    return !!run;
  }

  sideInputsFor({ config }: Trial): Promise<SideInputs> {
    return sideInputsFor(config, this.#prepared, this.#terms, columnsOf(this.#corpus), 1);
  }

  store(trial: Trial, fit: TimedFit, sideInputs: SideInputs, started: number): void {
    const { workspace } = this;
    const fitted = describeTopics(
      fit,
      this.#prepared,
      { terms: this.#terms, texts: textsOf(this.#corpus) },
      sideInputs,
    );
    fitted.warnings.push(...(this.found?.warnings ?? []));
    fitted.cures = this.found?.cures;
    const details = detailsOf(this.#corpus, fitted, { config: trial.config, threads: 1 });
    const seconds = secondsOf(fitted, started);
    this.#measure(
      trial,
      workspace.write(() => workspace.runs.add(this.comparison.matrix, { ...details, seconds }, fitted)),
    );
  }

  fail({ entry, k, config: { seed } }: Trial, error: string): void {
    this.#record(k.map((k) => ({ entry, k, seed, error })));
  }

  #measure({ entry, k, config: { seed } }: Trial, run: Run): void {
    const { workspace } = this;
    const treeAt = (run: Run, k: number) => openRun(workspace, asFitted(run), k < run.config.k! ? k : undefined).tree;
    const classes = unseenClasses(this.#classes, workspace.runs.own(run.id).seen);
    const rows = k.map((k) => {
      const tree = treeAt(run, k);
      const agreements: Record<number, number | null> = {};
      const figures = {
        ...measureTree(tree, this.#terms, classes),
        seconds: run.seconds.fit,
        threads: run.threads,
        agreements,
      };
      return { result: { entry, k, seed, run: run.id, figures }, partition: partitionOf(tree) };
    });
    const others = workspace.comparisons
      .results(this.comparison.id)
      .filter((other) => other.entry === entry && other.seed !== seed);
    for (const other of others) {
      const row = rows.find(({ result }) => result.k === other.k);
      const otherRun = row && workspace.runs.get(other.run ?? 0);
      if (otherRun)
        row.result.figures.agreements[other.seed] = nmi(row.partition, partitionOf(treeAt(otherRun, other.k)));
    }
    this.#record(rows.map(({ result }) => result));
  }

  #record(results: Result[]): void {
    const { workspace, comparison } = this;
    workspace.write(() => results.forEach((result) => workspace.comparisons.record(comparison.id, result)));
  }
}
