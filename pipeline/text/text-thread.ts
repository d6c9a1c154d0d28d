import { Worker } from 'node:worker_threads';
import { builtFile } from '../built-file.js';
import { InputError } from '../errors.js';
import type { FoundLanguages } from './languages/detect.js';
import type { Tokens, TokenSettings } from './tokeniser.js';

export type Request = { sample: string[] } | { settings: TokenSettings } | { texts: string[] };

/** A thread that finds languages and tokenises, in the order it is asked. */
export class TextThread {
  readonly #worker = new Worker(builtFile('pipeline/text/text-worker.js'), { execArgv: [] });
  readonly #waiting: { resolve: (answer: never) => void; reject: (error: Error) => void }[] = [];
  #failure?: Error;

  constructor() {
    const fail = (error: Error) => {
      this.#failure ??= error;
      for (const { reject } of this.#waiting.splice(0)) reject(error);
    };
    this.#worker.on('error', fail).on('message', (answer: unknown) => {
      if (typeof answer === 'string') fail(new InputError(answer));
      else this.#waiting.shift()?.resolve(answer as never);
    });
  }

  get load(): number {
    return this.#waiting.length;
  }

  findLanguages(sample: string[]): Promise<FoundLanguages> {
    return this.#ask({ sample });
  }

  /** Call before `tokenise`. */
  start(settings: TokenSettings): void {
    this.#worker.postMessage({ settings } satisfies Request);
  }

  tokenise(texts: string[]): Promise<Tokens> {
    return this.#ask({ texts });
  }

  stop(): void {
    void this.#worker.terminate();
  }

  #ask<Answer>(request: Request): Promise<Answer> {
    const answer = new Promise<Answer>((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#waiting.push({ resolve, reject });
      this.#worker.postMessage(request);
    });
    // A failure is reported when the answer's turn comes, and must not count as unhandled before then.
    answer.catch(() => {});
    return answer;
  }
}
