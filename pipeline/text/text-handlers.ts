import { threadId } from 'node:worker_threads';
import type { RequestContext } from '../core/thread.js';
import { findLanguages } from './languages/detect.js';
import { createTokeniser, type TokenSettings } from './tokeniser.js';

let tokenise: ReturnType<typeof createTokeniser> | undefined;

export const textHandlers = {
  findLanguages: (sample: string[]) => findLanguages(sample),
  /** Comes before `tokenise`. */
  start: (settings: TokenSettings) => void (tokenise = createTokeniser(settings, threadId)),
  tokenise(texts: string[], { transfer }: RequestContext) {
    const tokens = tokenise!(texts);
    transfer([tokens.words.buffer as ArrayBuffer]);
    return tokens;
  },
};

/** For a thread that goes on to other work. */
export const forgetWords = (): void => void (tokenise = undefined);
