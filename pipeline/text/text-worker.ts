import { parentPort, threadId } from 'node:worker_threads';
import { InputError } from '../errors.js';
import { findLanguages } from './languages/detect.js';
import type { Request } from './text-thread.js';
import { createTokeniser } from './tokeniser.js';

let tokenise: ReturnType<typeof createTokeniser>;

async function answer(request: Request): Promise<void> {
  if ('sample' in request) return parentPort?.postMessage(await findLanguages(request.sample));
  if ('settings' in request) return void (tokenise = createTokeniser(request.settings, threadId));
  try {
    const tokens = tokenise(request.texts);
    parentPort?.postMessage(tokens, [tokens.words.buffer as ArrayBuffer]);
  } catch (error) {
    // An error loses its class on the way to another thread.
    if (!(error instanceof InputError)) throw error;
    parentPort?.postMessage(error.message);
  }
}

let turn = Promise.resolve();
parentPort?.on('message', (request: Request) => void (turn = turn.then(() => answer(request))));
