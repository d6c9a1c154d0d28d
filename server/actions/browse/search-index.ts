import { availableParallelism } from 'node:os';
import type { SearchIndex } from '../../../pipeline/search/build-index.js';
import type { OpenRun } from '../open-run.js';
import { prepare } from './prepare.js';

/** Every part has a vocabulary of its own, so more parts than this cost more memory than they save time. */
const MAX_PARTS = 4;
const MIN_IN_A_PART = 20_000;

export interface Indexing {
  /** Of consecutive ranges of the documents, in order. */
  parts: Promise<SearchIndex[]>;
  /** How far it has got, from 0 to 1. */
  done: () => number;
}

/** Starts to index a run's documents, each range of them on a thread of its own. */
export function startIndexing(opened: OpenRun, count = partsFor(opened.documents.length)): Indexing {
  const edge = (part: number) => Math.floor((part * opened.documents.length) / count);
  const shares = Array.from({ length: count }, () => new Float32Array(new SharedArrayBuffer(4)));
  return {
    parts: Promise.all(shares.map((done, at) => prepare(opened, 'index', { from: edge(at), to: edge(at + 1), done }))),
    done: () => shares.reduce((sum, [share]) => sum + share, 0) / count,
  };
}

const partsFor = (documents: number) =>
  Math.max(1, Math.min(MAX_PARTS, availableParallelism(), Math.floor(documents / MIN_IN_A_PART)));
