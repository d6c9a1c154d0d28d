import { shortened } from '../../pipeline/core/wording.js';
import { withoutPasswords } from '../redis/address.js';

/** A shell may have turned * into thousands of names. */
const MAX_LENGTH = 1000;

/** The command as it could be typed again. The address of Redis is left out, since it may hold a password. */
export function typedCommand(args = process.argv.slice(2), windows = process.platform === 'win32'): string {
  const hidden = args.map((arg, at) =>
    args[at - 1] === '--redis' ? 'URL' : withoutPasswords(arg.replace(/^--redis=.*/s, '--redis=URL')),
  );
  return shortened(['topictree', ...hidden.map(windows ? quotedForWindows : quoted)].join(' '), MAX_LENGTH);
}

/** A shell can stand in a folder that has been removed. */
export function currentFolder(): string {
  try {
    return process.cwd();
  } catch {
    return 'any folder';
  }
}

const quoted = (arg: string) => (/^[\p{L}\d_.,:=/+-]+$/u.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`);
const quotedForWindows = (arg: string) => (/^[\p{L}\d_.:=/\\+-]+$/u.test(arg) ? arg : `"${arg.replaceAll('"', '""')}"`);
