import { threadId } from 'node:worker_threads';
import { serveThread, type RequestContext } from '../core/thread.js';
import { findLanguages } from './languages/detect.js';
import { createTokeniser, type TokenSettings } from './tokeniser.js';

let tokenise: ReturnType<typeof createTokeniser>;

const handlers = {
  findLanguages: (sample: string[]) => findLanguages(sample),
  /** Comes before `tokenise`. */
  start: (settings: TokenSettings) => void (tokenise = createTokeniser(settings, threadId)),
  tokenise(texts: string[], { transfer }: RequestContext) {
    const tokens = tokenise(texts);
    transfer([tokens.words.buffer as ArrayBuffer]);
    return tokens;
  },
};

export type TextHandlers = typeof handlers;
serveThread(handlers);
