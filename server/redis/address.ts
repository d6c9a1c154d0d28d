import { InputError } from '../../pipeline/core/errors.js';

const USUAL_PORT = 6379;

export interface Address {
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  tls: boolean;
  /** For messages: it holds no password. */
  shown: string;
}

/** No message repeats the text, since a password in a broken URL could be anywhere in it. */
export function parseAddress(text: string): Address {
  try {
    const url = new URL(text);
    const db = /^\/?(\d*)$/.exec(url.pathname)?.[1];
    if (/^rediss?:$/.test(url.protocol) && url.hostname && db !== undefined && !url.search && !url.hash) {
      const port = Number(url.port || USUAL_PORT);
      return {
        host: url.hostname.replace(/^\[|\]$/g, ''),
        port,
        db: Number(db),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || undefined,
        tls: url.protocol === 'rediss:',
        shown: `${url.hostname}:${port}`,
      };
    }
  } catch {
    // Refused below.
  }
  throw new InputError(
    '--redis takes a URL like redis://:password@host:6379/0, or rediss:// for TLS. ' +
      'In a password, write / ? # and % as %2F %3F %23 and %25.',
  );
}

/** Other users of a machine can read a process's arguments. */
export function hidePasswordFromOthers(argv = process.argv.slice(2)): void {
  const shown = argv.map(withoutPasswords).join(' ');
  if (shown !== argv.join(' ')) process.title = `topictree ${shown}`;
}

/** For a message that repeats what was typed, such as a URL given in a file's place. Our own example stays. */
export const withoutPasswords = (message: string): string =>
  message.replace(/(rediss?:\/\/)(?!:password@)\S*@/gi, '$1…@');
