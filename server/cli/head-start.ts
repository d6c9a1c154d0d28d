import type { Command } from 'commander';
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Progress } from '../../pipeline/core/progress.js';
import { startLabelThreadEarly } from '../../pipeline/labels/label-channel.js';
import { spareCompiler } from './compiler-settings.js';
import type { CommonFlags } from './flags.js';

/** In bytes. A smaller input is fitted before a thread could help, and a larger one repays all optimising. */
const [LARGE_INPUT, HUGE_INPUT] = [2e6, 200e6];

let isBrief = false;
let stageNow = 'reading';

/** Starts the thread that a large fit will need, while this one still loads its code. */
export function giveHeadStart(_: Command, command: Command): void {
  const { threads = availableParallelism(), memory } = command.optsWithGlobals<CommonFlags>();
  if (command.name() !== 'run' || threads < 2 || memory !== undefined) return;
  const bytes = command.args.reduce((sum, path) => sum + sizeOf(path), 0);
  if (bytes < LARGE_INPUT) return;
  // Left to itself, Node would first take its heaps apart.
  process.once('beforeExit', () => process.exit());
  void startLabelThreadEarly().then(() => {
    isBrief = bytes < HUGE_INPUT;
    setCompiler();
  });
}

/** Follows the stages, since a method's own loops, and the threads that it starts, need the compiler as usual. */
export const withCompilerSettings =
  (progress: Progress): Progress =>
  (stage, fraction) => {
    if (stage !== stageNow) {
      stageNow = stage;
      setCompiler();
    }
    progress(stage, fraction);
  };

function setCompiler(): void {
  if (isBrief) spareCompiler(['reading', 'counting', 'describing', 'saving'].includes(stageNow));
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0; // It may be a corpus's name. If not, reading will say what is wrong.
  }
}
