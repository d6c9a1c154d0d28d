import { STANDARD_INPUT } from '../../../pipeline/read/files.js';

/** In bytes, with room to spare for a duplicate's number and the temporary folder. */
const LONGEST_NAME = 200;
const LONGEST_FOLDERS = 600;
const ENDING = /(?<=.)(\.\w{1,8})?(\.gz)?$/i;
const WINDOWS_DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;

/** A path from a request, as names that can only lead downwards. Each changes no more than the system demands. */
export function safeNames(path: string, windows = process.platform === 'win32'): { folders: string[]; file: string } {
  const names = path
    .split(/[/\\]/)
    .filter((name) => !['', '.', '..'].includes(name))
    .map((name) => cutToFit(name.replace(/[\p{Cc}\p{Cs}]/gu, '_')))
    .map((name) => (name === STANDARD_INPUT ? '_' : windows ? forWindows(name) : name));
  const file = names.pop() ?? 'file';
  let bytes = 0;
  return { folders: names.filter((name) => (bytes += Buffer.byteLength(name) + 1) <= LONGEST_FOLDERS), file };
}

/** "notes.txt" as the second of its name is "notes (2).txt". */
export const numbered = (name: string, number: number): string =>
  number === 1 ? name : name.replace(ENDING, ` (${number})$&`);

const forWindows = (name: string) => name.replace(/[<>:"|?*]|[. ]$/g, '_').replace(WINDOWS_DEVICE, '$1_');

/** The ending stays, since it tells the format. */
function cutToFit(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME) return name;
  const ending = ENDING.exec(name)?.[0] ?? '';
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_NAME - ending.length));
  return name.slice(0, read) + ending;
}
