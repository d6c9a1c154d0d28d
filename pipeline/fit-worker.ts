import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from './errors.js';
import type { FitMessage, FitOrder } from './fit-thread.js';
import { runMethod, type Evidence } from './run-method.js';

const PROGRESS_EVERY_MS = 100;

const tell = (message: FitMessage) => parentPort!.postMessage(message);

let told = 0;
function progress(fraction: number): void {
  if (performance.now() - told < PROGRESS_EVERY_MS) return;
  told = performance.now();
  tell({ fraction });
}

parentPort!.on('message', ({ recipe, hints }: FitOrder) => {
  runMethod({ ...(workerData as Evidence), ...hints }, recipe, { threads: 1, progress }).then(
    (done) => tell({ done }),
    (error: Error) => tell({ failure: error.message, curable: error instanceof InputError }),
  );
});
