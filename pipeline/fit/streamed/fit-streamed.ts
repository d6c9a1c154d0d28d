// A fit of a matrix that stays on disk: the method fits a sample, and passes over the shards place every document.
import { tableWidth } from '../../algorithms/tree/partition.js';
import type { Executor } from '../../core/executor.js';
import { collectGarbage } from '../../core/memory-budget.js';
import type { Progress } from '../../core/progress.js';
import { inverseFrequenciesOf } from '../../core/sharded-matrix.js';
import type { StreamLimits } from '../../core/stream-limits.js';
import { range } from '../../matrix/rows.js';
import { tree as defaultTree } from '../../methods/tree.js';
import type { Columns } from '../../read/roles.js';
import type { ShardedTermMatrix, Texts } from '../../text/term-matrix.js';
import { tfIdf } from '../../vectors/tf-idf.js';
import { warningsOfFit } from '../arrange.js';
import type { FitConfig } from '../fit-config.js';
import { checkEnoughDocuments, type FittedTopics } from '../fit-topics.js';
import { sideInputsFor } from '../side-inputs.js';
import { describeStreamed } from './describe-streamed.js';
import { placeAll } from './place-all.js';
import { drawSample, type Sample } from './sample.js';

/** The tree refines more leaves than it keeps, and without k seldom keeps more than this. */
const [OVERGROWTH, USUAL_LEAVES] = [1.6, 60];
/** Of the progress. */
const SAMPLE_SHARE = 0.3;

interface StreamedSource {
  texts: Pick<Texts, 'at'>;
  /** The columns of these documents alone. */
  columnsOf: (positions: Uint32Array) => Columns;
}

export interface StreamedWork {
  executor: Executor;
  limits: StreamLimits;
  progress: Progress;
}

export async function fitStreamed(
  terms: ShardedTermMatrix,
  source: StreamedSource,
  config: FitConfig,
  work: StreamedWork,
): Promise<FittedTopics & { sample: number }> {
  const { executor, limits, progress } = work;
  const started = performance.now();
  const idf = inverseFrequenciesOf(terms.counts);
  const { fit, placement, fitted, known } = await growAndPlace();
  const seconds = (performance.now() - started) / 1000;
  await freeMemory(executor);

  progress('describing', 0);
  const { tree, own } = describeStreamed(fit, placement, { terms, texts: source.texts, idf, fitted, known });
  const warnings = warningsOfFit(fit, tree.topics);
  return { tree, own, stopped: fit.stopped ?? null, warnings, seconds, sample: fitted.length };

  async function growAndPlace() {
    progress('fitting', 0);
    const columns = Math.floor(limits.cells / tableWidth(OVERGROWTH * (config.k ?? USUAL_LEAVES)));
    const sample = drawSample(terms.counts, limits, config.seed, columns);
    checkEnoughDocuments(sample.positions.length, terms.counts.documents, config.k);
    const { fit, known } = await fitSample(sample, { terms, idf, ...source }, config, work);
    await freeMemory(executor);
    const placement = await placeAll(terms.counts, sample, fit, {
      executor,
      idf,
      cells: limits.cells,
      refine: config.method === defaultTree.name && config.options.refine === true,
      progress: (fraction) => progress('fitting', SAMPLE_SHARE + (1 - SAMPLE_SHARE) * fraction),
    });
    return { fit, placement, fitted: sample.positions, known };
  }
}

async function fitSample(
  { positions, counts }: Sample,
  { terms, idf, columnsOf }: StreamedSource & { terms: ShardedTermMatrix; idf: Float64Array },
  config: FitConfig,
  { executor, progress }: StreamedWork,
) {
  const vocabulary = { keys: terms.keys.slice(0, counts.terms), words: terms.words.slice(0, counts.terms) };
  const own = { ...terms, ...vocabulary, counts };
  const sideInputs = await sideInputsFor(config, { kept: range(positions.length) }, own, columnsOf(positions), 1);
  const methodInput = { matrix: tfIdf(counts, idf), counts };
  collectGarbage();
  const job = { methodInput, sideInputs, config, alone: true };
  const { fit } = await executor.run('fit', job, { progress: (share) => progress('fitting', SAMPLE_SHARE * share) });
  return { fit, known: sideInputs.labels };
}

/** A thread keeps the memory of its largest job until it is ended. */
export async function freeMemory(executor: Executor): Promise<void> {
  await executor.rest?.();
  collectGarbage();
}
