import { HEAP_ROOM } from './heap-limit.js';
import { roomIn } from './memory-budget.js';

/** How a memory budget is shared out. The steps come one after another, so each may take a large part of it. */
export interface StreamLimits {
  /** Each has a table of its own. Their number never changes a result. */
  threads: number;
  /** Counting: the text in one job, the words that a thread remembers, and the counters that find the rare terms. */
  jobCharacters: number;
  wordsPerThread: number;
  counters: number;
  /** The matrix. */
  terms: number;
  shardEntries: number;
  /** The sample that the tree grows on. */
  sampleEntries: number;
  sampleDocuments: number;
  /** Of a table with a cell for each leaf and term. */
  cells: number;
}

/** A streamed fit keeps a few numbers for each document: its leaf, its weight, its class. */
export const DOCUMENT_BYTES = 40;
/** A term in the heap, with its forms and its share of the terms that only just fail to be kept. */
const TERM_BYTES = 2500;

const between = (least: number, value: number, most: number) => Math.floor(Math.max(least, Math.min(most, value)));

export function streamLimits(memory: number): StreamLimits {
  const room = roomIn(memory);
  const threads = between(1, room / 150e6, 8);
  return {
    threads,
    jobCharacters: between(50_000, Math.min(room, HEAP_ROOM) / 120, 6_000_000),
    wordsPerThread: between(20_000, Math.min(room / threads, HEAP_ROOM) / 1000, 1_000_000),
    counters: between(1 << 16, room / 64, 1 << 25),
    terms: between(5000, Math.min(room, HEAP_ROOM) / TERM_BYTES, 500_000),
    shardEntries: between(5000, room / 500, 1_000_000),
    // A larger sample than these finds no better tree.
    sampleEntries: between(10_000, room / 64, 12_000_000),
    sampleDocuments: between(300, room / 2500, 300_000),
    // The sums take 8 bytes, and the table 4 here and on each thread.
    cells: between(1 << 20, (0.4 * room) / (12 + 4 * threads), 100_000_000),
  };
}
