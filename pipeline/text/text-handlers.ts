import { threadId } from 'node:worker_threads';
import type { RequestContext } from '../core/thread.js';
import { findLanguages } from './languages/detect.js';
import type { Lexicon } from './lexicon.js';
import { createTokeniser, lexiconFor, type Tokens, type TokenSettings } from './tokeniser.js';

let lexicon: Lexicon | undefined;
let tokenise: ReturnType<typeof createTokeniser> | undefined;

function tokeniseAndHandOver(texts: string[], { transfer }: RequestContext): Tokens {
  const tokens = tokenise!(texts);
  transfer([tokens.words.buffer as ArrayBuffer]);
  return tokens;
}

export const textHandlers = {
  findLanguages: (sample: string[]) => findLanguages(sample),
  /** Comes before `tokenise`. */
  start: (settings: TokenSettings) =>
    void (tokenise = createTokeniser(settings, threadId, (lexicon = lexiconFor(settings)))),
  /** As `start`, but the words keep their numbers. */
  change: (settings: TokenSettings) => void (tokenise = createTokeniser(settings, threadId, lexicon)),
  tokenise: tokeniseAndHandOver,
  /** `dropped` is in shared memory, and turns 1 once the tokens are no longer wanted. */
  tokeniseEarly: ({ texts, dropped }: { texts: string[]; dropped: Int32Array }, context: RequestContext) =>
    tokeniseAndHandOver(Atomics.load(dropped, 0) ? [] : texts, context),
};

/** For a thread that goes on to other work. */
export const forgetWords = (): void => void (tokenise = lexicon = undefined);
