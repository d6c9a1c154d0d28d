// Requests to a chat model. They go to the one address that the user gave: a redirect is never followed.
import { setTimeout as pause } from 'node:timers/promises';
import { Agent, request, type Dispatcher } from 'undici';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { shortened } from '../core/wording.js';
import { proxyAgent } from '../encoder/hub-client.js';
import { isOnThisMachine, type ChatModel } from './chat-model.js';

export interface Message {
  role: 'system' | 'user';
  content: string;
}

/** The server would not take this one question, as when it is too long or is filtered. Another may do. */
export class RefusedQuestion extends InputError {}

const MOST_TRIES = 5;
const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [500, 120_000];
/** A local model may first have to be loaded. */
const SILENCE_MS = 300_000;
const MOST_REPLY_BYTES = 1 << 20;
/** With room for a model that reasons first. */
const MOST_REPLY_TOKENS = 2000;
/** A shorter key is a stand-in for a server that needs none, and may well be a word. */
const SHORTEST_SECRET = 8;
const BROKEN_CONNECTION = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'EAI_AGAIN'];

interface Answer {
  status: number;
  headers: Dispatcher.ResponseData['headers'];
  json?: {
    choices?: { message?: { content?: unknown } }[];
    error?: { message?: unknown; type?: unknown; code?: unknown };
  };
}

const isRefusal = ({ status }: Answer) => [400, 413, 422].includes(status);
const isOutOfCredit = ({ json }: Answer) => [json?.error?.type, json?.error?.code].includes('insufficient_quota');
const mayPass = (answer: Answer) =>
  ([408, 429].includes(answer.status) || answer.status >= 500) && !isOutOfCredit(answer);

/** What the server asks for, in seconds or as a date. Otherwise twice as long each time, with jitter. */
export function waitBeforeRetry(headers: Answer['headers'], tries: number): number {
  const after = String(headers['retry-after']);
  const asked = [
    parseFloat(String(headers['retry-after-ms'])),
    /^[\d.]+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - Date.now(),
  ].find((wait) => wait >= 0);
  return asked ?? FIRST_WAIT_MS * 2 ** (tries - 1) * (1 + Math.random() / 4);
}

/** Call `close` when done. */
export class ChatClient {
  readonly #key = process.env.OPENAI_API_KEY?.trim() ?? '';
  readonly #agent: Dispatcher;
  #takesSettings = true;

  constructor(
    private readonly model: ChatModel,
    private readonly told: { inform: (message: string) => void; signal?: AbortSignal },
  ) {
    if (/[^!-~]/.test(this.#key)) {
      throw new InputError('OPENAI_API_KEY holds a space or a character that no key has. Set it again.');
    }
    this.#agent = isOnThisMachine(model) ? new Agent() : proxyAgent();
  }

  /** The model's reply, which is asked for as JSON of this schema and may be anything. */
  async ask(messages: Message[], schema: object): Promise<string> {
    const plain = { model: this.model.name, messages };
    const settings = {
      temperature: 0,
      max_tokens: MOST_REPLY_TOKENS,
      response_format: { type: 'json_schema', json_schema: { name: 'reply', strict: true, schema } },
    };
    let answer = await this.#post(this.#takesSettings ? { ...plain, ...settings } : plain);
    // For each of the settings, there are servers or models that refuse it.
    if (this.#takesSettings && isRefusal(answer)) {
      answer = await this.#post(plain);
      this.#takesSettings = answer.status !== 200;
    }
    if (answer.status !== 200) throw this.#errorOf(answer);
    const content = answer.json?.choices?.[0]?.message?.content;
    return typeof content === 'string' ? content : '';
  }

  /** A server can send the key back. */
  holdsKey(text: string): boolean {
    return this.#key.length >= SHORTEST_SECRET && text.includes(this.#key);
  }

  async close(): Promise<void> {
    await this.#agent.destroy();
  }

  async #post(body: object): Promise<Answer> {
    const { host } = this.model.url;
    const { inform, signal } = this.told;
    for (let tries = 1; ; tries++) {
      const answer = await this.#postOnce(body).catch(({ code }: NodeJS.ErrnoException) => {
        signal?.throwIfAborted();
        if (tries < MOST_TRIES && BROKEN_CONNECTION.includes(code!)) return undefined;
        throw new InputError(
          `${host} does not answer (${code ?? 'no reply'}).`,
          cure`Check ${flag('url')}, and that the server runs.`,
        );
      });
      const wait = waitBeforeRetry(answer?.headers ?? {}, tries);
      if (answer && (!mayPass(answer) || tries === MOST_TRIES || wait > LONGEST_WAIT_MS)) return answer;
      const fault = answer ? `answered ${answer.status}` : 'broke off';
      inform(`${host} ${fault}. Trying again in ${Math.ceil(wait / 1000)} s.`);
      await pause(wait, undefined, { signal });
    }
  }

  async #postOnce(question: object): Promise<Answer> {
    const response = await request(this.model.url, {
      dispatcher: this.#agent,
      method: 'POST',
      headers: {
        'user-agent': 'topictree',
        'content-type': 'application/json',
        ...(this.#key && { authorization: `Bearer ${this.#key}` }),
      },
      body: JSON.stringify(question),
      headersTimeout: SILENCE_MS,
      bodyTimeout: SILENCE_MS,
      signal: this.told.signal,
    });
    const answer = { status: response.statusCode, headers: response.headers };
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of response.body as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > MOST_REPLY_BYTES) return answer;
      chunks.push(chunk);
    }
    try {
      return { ...answer, json: JSON.parse(Buffer.concat(chunks).toString()) as Answer['json'] };
    } catch {
      return answer;
    }
  }

  #errorOf(answer: Answer): InputError {
    const { status, json } = answer;
    const answered = `${this.model.url.host} answered ${status}`;
    // Its own words are left out here, since they often quote a part of the key.
    if (status === 401 || status === 403) {
      return new InputError(`${answered}. ${this.#key ? 'Check the' : 'Put your'} key in OPENAI_API_KEY.`);
    }
    if (status >= 300 && status < 400) {
      return new InputError(
        `${answered}, a redirect, which is not followed.`,
        cure`Give the final address as ${flag('url')}.`,
      );
    }
    const words = json?.error?.message ?? json?.error;
    const isFit = typeof words === 'string' && !this.holdsKey(words);
    const cause = answered + (isFit ? ` (${shortened(words.replace(/[\s\p{C}]+/gu, ' ').trim(), 200)})` : '');
    if (isOutOfCredit(answer)) return new InputError(`${cause}. Check the account's credit and limits.`);
    if (mayPass(answer)) return new InputError(`${cause}. Try again later.`);
    const advice = cure`Check ${flag('chat-model')}, and ${flag('url')}, which usually ends in /v1.`;
    return new (isRefusal(answer) ? RefusedQuestion : InputError)(`${cause}.`, advice);
  }
}
