// One copy of a model that stays loaded between uses, for a server that encodes a query now and then.
import { startProcess, type startCopies } from './copies.js';
import type { SessionPlan } from './session.js';

const IDLE_MS = 5 * 60_000;

interface Kept {
  digest: string;
  process: ReturnType<typeof startProcess>;
  users: number;
  timer?: NodeJS.Timeout;
}

let kept: Kept | undefined;

function dropIfIdle(copy: Kept): void {
  if (copy.users > 0) return;
  clearTimeout(copy.timer);
  if (kept === copy) kept = undefined;
  void copy.process.stop();
}

/** As `startCopies`, but `stop` only starts the wait after which the copy ends. An idle one keeps no program alive. */
export function borrowCopy(plan: SessionPlan, digest: string): ReturnType<typeof startCopies> {
  if (kept?.digest !== digest || kept.process.hasFailed()) {
    if (kept) dropIfIdle(kept);
    kept = { digest, process: startProcess(plan, 1), users: 0 };
  }
  const copy = kept;
  copy.users++;
  clearTimeout(copy.timer);
  copy.process.keepCallerAlive(true);
  const giveBack = () => {
    if (--copy.users > 0) return;
    if (copy !== kept || copy.process.hasFailed()) return dropIfIdle(copy);
    copy.process.keepCallerAlive(false);
    copy.timer = setTimeout(dropIfIdle, IDLE_MS, copy).unref();
  };
  return { copies: copy.process.copies, stop: () => Promise.resolve(giveBack()) };
}
