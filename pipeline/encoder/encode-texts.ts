// Spreads texts over copies of a model, and gives their vectors back in order.
import type { EncodeBatch, Vectors } from './session.js';

/** A fraction of a second's work, so that copies end together and a kill loses little. */
const BATCH_TOKENS = 256;
/** For each copy, so that none is idle while the caller stores vectors. */
const QUEUED_BATCHES = 4;
/** About what a copy would have encoded in the time that another takes to start. */
const TOKENS_FOR_A_THREAD = 2000;

type IdsOf = (text: string) => number[];

export function threadsWorthStarting(texts: string[], idsOf: IdsOf, most: number): number {
  let tokens = 0;
  for (const text of texts) if ((tokens += idsOf(text).length) >= most * TOKENS_FOR_A_THREAD) return most;
  return Math.max(1, Math.floor(tokens / TOKENS_FOR_A_THREAD));
}

function* batchesOf(texts: string[], idsOf: IdsOf): Generator<{ from: number; ids: number[][] }, void> {
  for (let next = 0; next < texts.length;) {
    const batch = { from: next, ids: [] as number[][] };
    for (let tokens = 0; tokens < BATCH_TOKENS && next < texts.length; tokens += batch.ids.at(-1)!.length)
      batch.ids.push(idsOf(texts[next++]));
    yield batch;
  }
}

/** The caller stops the copies. `explain` rewords a copy's failure. */
export async function* encodeTexts(
  texts: string[],
  idsOf: IdsOf,
  copies: EncodeBatch[],
  explain: (error: Error) => Error,
) {
  const loads = copies.map(() => 0);
  const pending: Promise<Vectors & { from: number }>[] = [];
  for (const { from, ids } of batchesOf(texts, idsOf)) {
    const idlest = loads.indexOf(Math.min(...loads));
    loads[idlest]++;
    const reply = copies[idlest](ids).then(
      (vectors) => (loads[idlest]--, { from, ...vectors }),
      (error: Error) => Promise.reject(explain(error)),
    );
    // It is awaited in its turn.
    reply.catch(() => {});
    if (pending.push(reply) >= QUEUED_BATCHES * copies.length) yield await pending.shift()!;
  }
  for (const reply of pending) yield await reply;
}
