// Whether a corpus is past the memory budget, and so is streamed.
import { cure, flag } from '../../pipeline/core/cure.js';
import { InputError } from '../../pipeline/core/errors.js';
import { HEAP_ROOM } from '../../pipeline/core/heap-limit.js';
import { MEGABYTE, PROGRAM_MEMORY, resolveMemory, roomIn } from '../../pipeline/core/memory-budget.js';
import type { WorkContext } from '../../pipeline/core/progress.js';
import { DOCUMENT_BYTES } from '../../pipeline/core/stream-limits.js';
import { counted, withCommas } from '../../pipeline/core/wording.js';
import type { FitConfig } from '../../pipeline/fit/fit-config.js';
import { heapBytesEach } from '../../pipeline/read/heap-need.js';
import { samplePositions } from '../../pipeline/text/infer-analysis.js';
import type { OpenCorpus } from './open-corpus.js';
import { hasTexts, textsOf } from './open-matrix.js';

/** What a fit in memory takes, for each byte of text and for each document. */
const IN_MEMORY = { perByte: 2.5, perDocument: 250 };
/** The terms of more text than this may not go into WebAssembly's 4 GB. */
const MOST_TEXT_BYTES = 4e9;
/** Workers hold the matrix of a large tree, so their coordinator needs little. */
const COORDINATOR_MEMORY = 650;
const SAMPLE_DOCUMENTS = 1000;
/** What the numbers of so few documents take is part of the program's own memory. */
const FEW_DOCUMENTS = 200_000;

type Corpus = Pick<OpenCorpus, 'columns' | 'roles' | 'documents' | 'findings'>;

/** The budget in MB. `config` is absent where only the matrix is made. */
export function budgetOf({ memory, executor }: WorkContext, config?: FitConfig): number {
  const isShared = executor && (!config || (config.method === 'tree' && !config.meaning));
  return memory ?? (isShared ? Math.min(COORDINATOR_MEMORY, resolveMemory()) : resolveMemory());
}

/** Decided by the documents and the budget alone, so that it is the same for a file and for its stored corpus. */
export function isPastBudget(corpus: Corpus, memory: number, config?: FitConfig): boolean {
  if (!hasTexts(corpus)) return false;
  const { length } = corpus.documents;
  const texts = textsOf(corpus);
  const sampled = samplePositions(length, SAMPLE_DOCUMENTS).map((position) => Buffer.byteLength(texts.at(position)!));
  const bytes = (length * sampled.reduce((sum, each) => sum + each, 0)) / (sampled.length || 1);
  const need = IN_MEMORY.perByte * bytes + IN_MEMORY.perDocument * length;
  if (need <= roomIn(memory) && bytes <= MOST_TEXT_BYTES && length * heapBytesEach(corpus) <= HEAP_ROOM) return false;

  const documents = counted(length, 'document');
  if (config?.meaning) {
    if (need <= roomIn(memory)) return false;
    throw new InputError(
      cure`With ${flag('meaning')} the whole matrix is held in memory, and ${documents} do not fit in ${withCommas(memory)} MB. Give ${flag('memory', budgetFor(need))}, or leave out ${flag('meaning')}.`,
    );
  }
  if (length > FEW_DOCUMENTS && length * DOCUMENT_BYTES > roomIn(memory)) {
    throw new InputError(
      `Even streamed, ${documents} do not fit in ${withCommas(memory)} MB.`,
      cure`Give ${flag('memory', budgetFor(2 * length * DOCUMENT_BYTES))}.`,
    );
  }
  return true;
}

const budgetFor = (bytes: number) => 100 * Math.ceil((PROGRAM_MEMORY + bytes / MEGABYTE) / 100);
