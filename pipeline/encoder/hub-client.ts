// Requests to the hub. They name a model and its files, and nothing else.
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { EnvHttpProxyAgent, request, type Dispatcher } from 'undici';
import type { HubFile } from './pinned-models.js';

/** Its message is a clause, to follow "could not be downloaded:". */
export class HubError extends Error {
  constructor(
    message: string,
    readonly mayPass = false,
  ) {
    super(message);
  }
}

const MOST_REDIRECTS = 10;
const [CONNECT_MS, SILENCE_MS] = [10_000, 60_000];

const checksumIn = (header: unknown) => /^(?:W\/)?"?([\da-f]{40}|[\da-f]{64})"?$/.exec(String(header))?.[1];

function statusError(host: string, status: number): HubError {
  const advice =
    status === 404
      ? ' (not found: check the name)'
      : [401, 403].includes(status)
        ? ' (check the name; a private or gated model needs HF_TOKEN)'
        : '';
  return new HubError(`${host} answered ${status}${advice}`, status >= 500);
}

/** Call `close` when done. */
export class HubClient {
  readonly #endpoint: string;
  #agent?: Dispatcher;

  constructor(endpoint: string) {
    this.#endpoint = endpoint;
  }

  async json(path: string): Promise<unknown> {
    const { body } = await this.#get(path);
    return body.json().catch(() => Promise.reject(new HubError('the answer was not a list of files', true)));
  }

  /** Writes the file, checks it, and returns the name that the hub's cache gives to its bytes. */
  async save(path: string, file: HubFile, target: string, received: (bytes: number) => void): Promise<string> {
    const handle = await open(target, 'wx');
    try {
      const { body, tag, linkedTag } = await this.#get(path);
      const hash = createHash('sha256');
      let bytes = 0;
      for await (const chunk of body as AsyncIterable<Buffer>) {
        hash.update(chunk);
        await handle.writeFile(chunk);
        received((bytes += chunk.length));
      }
      const sha256 = hash.digest('hex');
      const expected = file.sha256 ?? (linkedTag?.length === sha256.length ? linkedTag : sha256);
      if (sha256 !== expected) throw new HubError(`${file.path} arrived with the wrong checksum`);
      await handle.sync();
      return linkedTag ?? tag ?? sha256;
    } finally {
      await handle.close();
    }
  }

  async close(): Promise<void> {
    await this.#agent?.destroy();
  }

  async #get(path: string) {
    const dispatcher = (this.#agent ??= proxyAgent());
    let url = new URL(`${this.#endpoint}/${path}`);
    const [hub, token] = [url.origin, process.env.HF_TOKEN?.trim()];
    let tag: string | undefined, linkedTag: string | undefined;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const isHub = url.origin === hub;
      const { statusCode, headers, body } = await request(url, {
        dispatcher,
        headers: {
          'user-agent': 'topictree',
          'accept-encoding': 'identity',
          ...(isHub && token && { authorization: `Bearer ${token}` }),
        },
        headersTimeout: SILENCE_MS,
        bodyTimeout: SILENCE_MS,
      });
      if (isHub) [tag, linkedTag] = [checksumIn(headers.etag), checksumIn(headers['x-linked-etag']) ?? linkedTag];
      if (statusCode === 200 && !String(headers['content-type']).startsWith('text/html'))
        return { body, tag, linkedTag };
      await body.dump();
      if (statusCode === 200) throw new HubError(`${url.host} answered with a web page, as a sign-in portal does`);
      if (statusCode >= 400 || typeof headers.location !== 'string') throw statusError(url.host, statusCode);
      const next = new URL(headers.location, url);
      if (url.protocol === 'https:' && next.protocol !== 'https:')
        throw new HubError(`${url.host} redirected to an address without HTTPS`);
      url = next;
    }
    throw new HubError('the redirects did not end');
  }
}

/** Like curl, it takes ALL_PROXY, and a proxy that is given with no scheme. */
export function proxyAgent(): Dispatcher {
  const setting = (name: string) => process.env[name] || process.env[name.toUpperCase()];
  const proxy = (name: string) => (setting(name) || setting('all_proxy'))?.replace(/^(?!\w+:\/\/)/, 'http://');
  const [httpProxy, httpsProxy] = [proxy('http_proxy'), proxy('https_proxy')];
  // Most proxies refuse a tunnel to a port other than 443.
  return new EnvHttpProxyAgent({ httpProxy, httpsProxy, proxyTunnel: false, connectTimeout: CONNECT_MS });
}
