// The process that a command leaves behind to make a large run ready for browsing. Whatever goes wrong, it just ends:
// a server makes what is missing, and says why if it cannot.
import { statSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../../pipeline/core/built-file.js';

const LOOK_EVERY_MS = 25;

const [file, run] = process.argv.slice(2);
const identity = () => statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;
const first = identity();
if (first !== undefined) {
  try {
    // Before the thread starts, which on Linux inherits it.
    setPriority(constants.priority.PRIORITY_LOW);
  } catch {
    // The work is still worth doing.
  }
  const workerData = { file, run: Number(run) };
  new Worker(builtFile('server/jobs/preparer-worker.js'), { workerData }).on('error', () => {});
  // It must let go of a deleted workspace's companions before a new workspace of that name needs them.
  setInterval(() => identity() === first || process.exit(), LOOK_EVERY_MS).unref();
}
