import type { Command } from 'commander';
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { startLabelThreadEarly } from '../../pipeline/labels/label-channel.js';
import type { CommonFlags } from './flags.js';

/** Even unpacked, a smaller input is fitted before a thread could help. */
const LARGE_FILE_BYTES = 2_000_000;

/** Starts the thread that a large fit will need, while this one still loads its code. */
export function giveHeadStart(_: Command, command: Command): void {
  const { threads = availableParallelism(), memory } = command.optsWithGlobals<CommonFlags>();
  if (command.name() === 'run' && threads > 1 && memory === undefined && command.args.some(isLargeFile)) {
    startLabelThreadEarly();
  }
}

function isLargeFile(path: string): boolean {
  try {
    return statSync(path).size > LARGE_FILE_BYTES;
  } catch {
    return false; // It may be a corpus's name. If not, reading will say what is wrong.
  }
}
