import { Redis } from 'ioredis';
import { isIP } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { ExecutorError } from '../../pipeline/core/executor.js';
import type { Address } from './address.js';

const FIRST_ANSWER_MS = 4000;
const RECONNECT_EVERY_MS = 250;

/** Fails within seconds. Once connected it reconnects for ever, and its commands wait meanwhile, as BullMQ needs. */
export async function connect(address: Address): Promise<Redis> {
  const { host, port, db, username, password, tls } = address;
  const redis = new Redis({
    ...{ host, port, db, username, password },
    tls: tls ? { servername: isIP(host) ? undefined : host } : undefined,
    // Every Redis speaks this one, and so do the proxies in front of hosted ones.
    protocol: 2,
    keepAlive: 10_000,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_EVERY_MS,
    disconnectTimeout: 100,
  });
  const failure = await Promise.race([
    new Promise<Error | undefined>((resolve) => redis.on('error', resolve).once('ready', () => resolve(undefined))),
    setTimeout(FIRST_ANSWER_MS, new Error('no answer'), { ref: false }),
  ]);
  if (!failure) return redis;
  redis.disconnect();
  throw explainRedis(failure, address);
}

export function explainRedis(error: unknown, { shown, tls, password }: Address): ExecutorError {
  const { message, code = '' } = error as Error & { code?: string };
  const at = `Redis at ${shown}`;
  // Redis repeats the arguments of a command that it does not know, AUTH among them.
  const said = (password ? message.replaceAll(password, '…') : message) || code;
  if (/^(WRONGPASS|NOAUTH)/.test(message)) {
    const problem = password ? 'refused the user name or password' : 'needs a password';
    return new ExecutorError(`${at} ${problem}. Give it in the URL, as in redis://:password@${shown}.`);
  }
  if (/\bOOM\b/.test(message)) {
    return new ExecutorError(`${at} is out of memory. Raise its maxmemory, then run the same command again.`);
  }
  if (/CERT|SIGNATURE/.test(code)) {
    return new ExecutorError(
      `${at} has a certificate that is not trusted (${said}). ` +
        "Use the host name on the certificate, and name your own authority's file in NODE_EXTRA_CA_CERTS.",
    );
  }
  if ((error as Error).name === 'ReplyError') {
    return new ExecutorError(
      `${at} refused a command (${said}). Check the URL, and that the user may write, publish and run scripts.`,
    );
  }
  const scheme = tls ? 'takes TLS, as rediss:// asks' : 'does not need TLS, which rediss:// would give';
  return new ExecutorError(`${at} cannot be reached (${code || said}). Check that it runs there, and ${scheme}.`);
}

/** BullMQ cannot work well if Redis drops keys to make room. */
export async function evictionWarning(redis: Redis, { shown }: Address): Promise<string | undefined> {
  const info = await redis.info('memory');
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
  if (!policy || policy === 'noeviction' || /^maxmemory:0\s/m.test(info)) return undefined;
  return `Redis at ${shown} drops keys when it is full (${policy}), which can lose jobs. Set its maxmemory-policy to noeviction.`;
}
