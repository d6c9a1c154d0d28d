import { parentPort, threadId } from 'node:worker_threads';
import { InputError } from '../errors.js';
import { createTokeniser, type TokenSettings } from './tokeniser.js';

parentPort?.once('message', (settings: TokenSettings) => {
  const tokenise = createTokeniser(settings, threadId);
  parentPort?.on('message', (texts: string[]) => {
    try {
      const tokens = tokenise(texts);
      parentPort?.postMessage(tokens, [tokens.words.buffer as ArrayBuffer]);
    } catch (error) {
      // An error loses its class on the way to another thread.
      if (!(error instanceof InputError)) throw error;
      parentPort?.postMessage(error.message);
    }
  });
});
