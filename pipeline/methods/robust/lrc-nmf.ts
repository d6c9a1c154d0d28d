// Minimises Σ ‖x_p − W_p·h‖ over the documents and over the blocks p of terms. The norms are not squared, so one bad
// part of a document is discounted and its other parts are not. With one block this is L2,1-NMF.
import { cancellableStart } from '../../algorithms/nmf/cancellable-start.js';
import { withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { Residuals } from '../../algorithms/nmf/residuals.js';
import { startOption } from '../../algorithms/nmf/starts.js';
import { adjacentBlocks, dealtBlocks, fieldBlocks, type TermBlock } from '../../algorithms/nmf/term-blocks.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { definePublished } from '../published.js';

const USUAL_BLOCKS = 2;
const MOST_BLOCKS = 32;
/** With fewer of a document's terms in a block, the loss nears L1, which a fit of zero serves best. */
const TERMS_IN_A_BLOCK = 7;

/** A block with its own rows of W. All blocks have the same H. */
type Part = TermBlock & { residuals: Residuals; epsilon: number };

const distances = ({ residuals, known, epsilon }: Part) =>
  residuals.lengths(epsilon).map((length, document) => known[document] * length);

/** Each block's W starts as the documents' sum under each topic, at about the scale that fits. */
export function partsOf(blocks: TermBlock[], H: Dense, epsilon: number): Part[] {
  const scales = reciprocals(H.gram().columnSums());
  return blocks.map((block) => {
    const W = block.X.t.times(H).scaledColumns(scales);
    return { ...block, epsilon, residuals: new Residuals(block.X, { W, H }) };
  });
}

/** Improves the factors, and gives the course of the objective. */
export function descendByBlocks(parts: Part[], schedule: Schedule, progress: (fraction: number) => void): number[] {
  const { H } = parts[0].residuals.factors;
  const { pool, rows, columns } = H;
  let D = parts.map(distances);
  return iterate(pool, schedule, progress, () => {
    const [numerator, denominator] = [new Dense(pool, rows, columns), new Dense(pool, rows, columns)];
    parts.forEach((part, p) =>
      pool.arena.scoped(() => {
        const { residuals } = part;
        residuals.updateTopics(reciprocals(D[p]));
        const weights = reciprocals(distances(part));
        numerator.set(numerator.plus(residuals.XW.scaledRows(weights)));
        denominator.set(denominator.plus(H.times(residuals.WW).scaledRows(weights)));
      }),
    );
    H.update(numerator, denominator);
    D = parts.map(distances);
    return D.reduce((total, block) => total + sum(block), 0);
  });
}

/** The factors over the corpus's terms: a term that is in several fields has their weights added up. */
function joined(parts: Part[], terms: number): Factors {
  const { H } = parts[0].residuals.factors;
  const W = new Dense(H.pool, terms, H.columns);
  for (const part of parts) {
    part.terms.forEach((term, row) => {
      const weights = W.row(term);
      part.residuals.factors.W.row(row).forEach((weight, topic) => (weights[topic] += weight));
    });
  }
  return { W, H };
}

/** Per document: the largest residual of any of its parts, as a multiple of the mean in that block. */
function worstParts(parts: Part[]): Float64Array {
  const ratios = parts.map((part) => {
    const D = distances(part);
    const mean = sum(D) / sum(part.known);
    return D.map((distance) => distance / mean);
  });
  return ratios.reduce((worst, block) => worst.map((ratio, document) => Math.max(ratio, block[document])));
}

/** The most blocks that leave a typical document enough terms in each. */
function mostBlocks({ starts }: SparseMatrix): number {
  const lengths = starts.slice(1).map((end, document) => end - starts[document]);
  return Math.max(1, Math.floor(lengths.sort()[lengths.length >> 1] / TERMS_IN_A_BLOCK));
}

/** A table of measurements has few zeros, so no block of it is best fitted by zero. */
const isSparse = ({ indices, documents, terms }: SparseMatrix) => indices.length < (documents * terms) / 4;

function formOf(count: number, layout: 'fields' | 'dealt' | 'adjacent'): string {
  if (layout === 'fields') return `The blocks are the ${count} text columns.`;
  if (count === 1) return 'All terms are in one block, which makes this L2,1-NMF.';
  if (layout === 'adjacent') return `The terms are cut into ${count} blocks of adjacent ones.`;
  return `The terms are dealt in turn into ${count} blocks, from the most widespread.`;
}

export const lrcNmf = definePublished({
  name: 'lrc-nmf',
  summary:
    'NMF with an unsquared error for each part of a document; for texts in several columns, of which one may be junk while the rest is sound.',
  citation:
    'Yunchuan Chen. L(r,c) Nonnegative Matrix Factorization for Image Clustering (in Chinese). Advances in Applied Mathematics 12(3), 2023.',
  limits:
    'Blocks do not help on clean text: NMI on reuters-20 is .478 with title and body as blocks, and .462 with epsilon=0.0001, against .492 with one block. With one text column the blocks are arbitrary. Short texts then get a single block, which is L2,1-NMF.',
  departures:
    'The paper’s blocks are the pixel columns of an image; here they are text columns, of which a blank one is not fitted, or else terms dealt in turn. The norms are smoothed by a large epsilon, which brings the loss nearer to the squared error, and the weights are renewed before both steps. The paper names no start or stopping rule; ours starts from k-means. A document goes to its heaviest topic, not by k-means.',
  needs: ['k', 'views'],
  options: {
    blocks: {
      type: 'integer',
      default: 0,
      min: 0,
      max: MOST_BLOCKS,
      description: `How many blocks to deal the terms into. With 0, each text column is a block; a lone one is dealt into at most ${USUAL_BLOCKS}.`,
    },
    layout: {
      type: 'choice',
      choices: ['dealt', 'adjacent'],
      default: 'dealt',
      description:
        'Deal the terms into blocks in turn, or cut them into runs. With blocks=0 the runs are the lines of a square image.',
    },
    epsilon: {
      type: 'number',
      default: 0.3,
      min: 1e-12,
      description: 'Added to each squared residual, which bounds the weight of a part that is fitted exactly.',
    },
    start: startOption<never>('kmeans'),
    readOff: readOffOption('largest'),
    ...scheduleOptions(200, 1e-6),
  },
  paper: {
    options: { layout: 'adjacent', epsilon: 1e-10, start: 'random', readOff: 'kmeans', iterations: 300 },
    note: 'A row is taken for a square image, with a block for each line; set blocks for another shape. The paper gives no start, no number of iterations and no guard against a residual of zero. The weights are renewed before both steps.',
  },
  ablation: { blocks: 1 },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { matrix, progress } = input;
      const adjacent = options.layout === 'adjacent';
      const fields = options.blocks === 0 && !adjacent ? input.views : undefined;
      const most = mostBlocks(matrix);
      const lines = Math.round(Math.sqrt(matrix.terms));
      const count = options.blocks || (adjacent ? Math.min(lines, MOST_BLOCKS) : Math.min(USUAL_BLOCKS, most));
      const blocks = fields
        ? fieldBlocks(X.pool, fields)
        : (adjacent ? adjacentBlocks : dealtBlocks)(X.pool, matrix, count);
      const parts = partsOf(blocks, cancellableStart(X, input, options.start).H, options.epsilon);
      const objective = descendByBlocks(parts, options, progress);
      const tooMany = `These texts are short for ${count} blocks, so the topics may be poor. Set blocks to at most ${most}.`;
      const fit = readOffBy(options.readOff, joined(parts, matrix.terms), input);
      return {
        ...fit,
        objective,
        form: `${formOf(parts.length, fields ? 'fields' : options.layout)} ${fit.form ?? ''}`.trim(),
        warnings: count > most && isSparse(matrix) ? [tooMany] : [],
        noise: { meaning: 'the residual of its worst part, as a multiple of the usual one', values: worstParts(parts) },
      };
    }),
});
