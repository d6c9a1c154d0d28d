// What browsing keeps in the workspace, and how it is found there or made.
import { setTimeout as pause } from 'node:timers/promises';
import type { DerivedKey } from '../../../data/derived.js';
import type { Workspace } from '../../../data/workspace.js';
import type { Lazy } from '../../../pipeline/core/sliced.js';
import type { RunDocuments } from '../open-run.js';
import type { Detail, Prepared } from './preparations.js';
import { isSmall, prepare, prepareAndStore } from './prepare.js';

/** Raise a version whenever the same input would give another value, and every workspace makes its own anew. */
const KINDS = {
  column: { version: 1, of: 'corpus' },
  dates: { version: 1, of: 'corpus' },
  rankedColumns: { version: 1, of: 'corpus' },
  index: { version: 1, of: 'matrix' },
  rows: { version: 1, of: 'matrix' },
  order: { version: 1, of: 'run' },
  topicSums: { version: 1, of: 'run' },
  streamedClauseLeaves: { version: 1, of: 'run' },
} as const;
type Kind = keyof typeof KINDS;

const ASK_EVERY_MS = 50;
/** Values that could not be stored are held in memory. A streamed run has room for few. */
const MOST_HELD = { streamed: 4, whole: 256 };

/** One value of a run. A small corpus makes its own in a moment, and stores none. */
export interface Kept<Value> {
  isReady(): boolean;
  isMadeElsewhere(): boolean;
  /** If it is stored. */
  peek(): Lazy<Value> | undefined;
  /** Makes it if need be, or waits for whoever is making it. Read its arrays at once, while it is surely there. */
  get(): Promise<Lazy<Value>>;
}

/** By key: the values that are being made, and those that could not be stored. */
const heldIn = new WeakMap<Workspace, Map<string, Promise<unknown>>>();

/** `basis` is all that the value depends on besides its corpus, matrix or run. */
export function kept<Name extends Kind>(
  opened: RunDocuments,
  kind: Name,
  basis: unknown[],
  detail?: () => Detail<Name> | Promise<Detail<Name>>,
): Kept<Prepared<Name>> {
  type Value = Lazy<Prepared<Name>>;
  const { workspace, run } = opened;
  const { version, of } = KINDS[kind];
  const owner = { corpus: {}, matrix: { matrix: run.matrix }, run: { run: run.id } }[of];
  const key: DerivedKey = { corpus: run.corpus, ...owner, kind, basis: JSON.stringify([owner, ...basis]), version };
  const name = JSON.stringify(key);
  const held = heldIn.get(workspace) ?? heldIn.set(workspace, new Map()).get(workspace)!;
  const peek = () => workspace.derived.find(key) as Value | undefined;

  async function make(): Promise<unknown> {
    if (isSmall(opened)) return prepare(opened, kind, await detail?.());
    while (workspace.derived.isClaimed(key)) await pause(ASK_EVERY_MS);
    return workspace.derived.has(key) ? undefined : prepareAndStore(opened, kind, await detail?.(), key);
  }

  async function get(): Promise<Value> {
    for (;;) {
      const stored = held.has(name) ? undefined : peek();
      if (stored) return stored;
      if (!held.has(name)) held.set(name, make());
      const making = held.get(name)!;
      let value;
      try {
        value = await making;
      } finally {
        if (value === undefined && held.get(name) === making) held.delete(name);
      }
      if (value === undefined) continue;
      await makeRoom(held, MOST_HELD[run.streamed && !isSmall(opened) ? 'streamed' : 'whole']);
      return value as Value;
    }
  }
  return {
    isReady: () => workspace.derived.has(key),
    isMadeElsewhere: () => workspace.derived.isClaimed(key),
    peek,
    get,
  };
}

/** Forgets the oldest, but none that is still being made. */
async function makeRoom(held: Map<string, Promise<unknown>>, most: number): Promise<void> {
  for (const [name, value] of [...held].slice(0, -most)) {
    if (await Promise.race([value, Promise.resolve()]).catch(() => {})) held.delete(name);
  }
}
