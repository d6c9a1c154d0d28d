import { setImmediate as breathe } from 'node:timers/promises';
import type { SearchIndex } from '../../../pipeline/search/build-index.js';
import { findDocuments } from '../../../pipeline/search/find.js';
import type { Clause } from '../../../pipeline/search/query.js';
import type { WordKeys } from '../../../pipeline/search/word-keys.js';
import type { RunDocuments } from '../open-run.js';
import { kept, type Kept } from './keep.js';
import { limitsOf } from './limits.js';
import type { IndexRange } from './preparations.js';
import { charactersIn } from './text-size.js';

/** A run's search index, in ranges of its documents. Each is stored by itself, so any thread or process can add one. */
export class StoredIndex {
  readonly #ranges: (IndexRange & { index: Kept<SearchIndex> })[];
  readonly #indexers: number;
  #building?: Promise<unknown>;

  constructor(opened: RunDocuments, rangeCharacters = limitsOf(opened.run).rangeCharacters) {
    const { documents, run, roles } = opened;
    const count = Math.max(1, Math.min(documents.length, Math.ceil(charactersIn(opened) / rangeCharacters)));
    const edge = (at: number) => Math.floor((at * documents.length) / count);
    this.#indexers = limitsOf(run).indexers;
    this.#ranges = Array.from({ length: count }, (_, at) => {
      const range = { from: edge(at), to: edge(at + 1), done: new Float32Array(new SharedArrayBuffer(4)) };
      const basis = [roles.text, roles.title, range.from, range.to];
      return { ...range, index: kept(opened, 'index', basis, () => range) };
    });
  }

  /** How far it has got, from 0 to 1. */
  get done(): number {
    const shares = this.#ranges.map(({ done, index }) => (index.isReady() ? 1 : done[0]));
    return shares.reduce((sum, share) => sum + share) / shares.length;
  }

  /** Makes the ranges that are missing. Those that another process is at work on are left for last. */
  build(): Promise<unknown> {
    const waiting = [...this.#ranges];
    const work = async () => {
      while (waiting.length > 0) {
        const free = waiting.findIndex(({ index }) => !index.isMadeElsewhere());
        const [{ index, done }] = waiting.splice(Math.max(0, free), 1);
        await index.get();
        done[0] = 1;
      }
    };
    return (this.#building ??= Promise.all(Array.from({ length: this.#indexers }, work)).catch((error) => {
      waiting.length = 0;
      this.#building = undefined;
      throw error;
    }));
  }

  /** Per document: 1 if every clause occurs in it. */
  async find(clauses: Clause[], keys: WordKeys): Promise<Uint8Array> {
    await this.build();
    const found = new Uint8Array(this.#ranges.at(-1)!.to);
    for (const { from, index } of this.#ranges) {
      found.set(findDocuments(await index.get(), clauses, keys), from);
      await breathe();
    }
    return found;
  }
}
