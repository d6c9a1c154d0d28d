import { createHash } from 'node:crypto';
import { fstatSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import type { Workspace } from '../../data/workspace.js';
import { STANDARD_INPUT, type Input } from '../../pipeline/read/files.js';

const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** What is missing has no mark. */
function ifPresent(marks: () => string[]): string[] {
  try {
    return marks();
  } catch {
    return [];
  }
}

/** Tells a place again by whichever path, without storing where it is. */
export const placeMarks = (path: string): string[] => ifPresent(() => [digest(realpathSync.native(path))]);

/** Tells an unchanged file again after a move, or through a hard link. Some file systems number no files. */
const identityMarks = (stats: BigIntStats) =>
  stats.isFile() && stats.ino > 0n ? [digest([stats.ino, stats.size, stats.mtimeNs].join())] : [];

export const fileMarks = (path: string): string[] =>
  ifPresent(() => [...placeMarks(path), ...identityMarks(statSync(path, { bigint: true }))]);

/** Of every file of an input, and of one that the shell has put on standard input. */
export const inputMarks = ({ files }: Input, paths: string[]): string[] => [
  ...files.flatMap(({ name }) => fileMarks(name)),
  ...(paths.includes(STANDARD_INPUT) ? ifPresent(() => identityMarks(fstatSync(0, { bigint: true }))) : []),
];

/** For a stored corpus whose input is given again, perhaps as a copy. Waits for other writers only if a mark is new. */
export function rememberSources(workspace: Workspace, corpus: number, marks: string[]): void {
  if (workspace.sources.among(corpus, marks).length === marks.length) return;
  workspace.write(() => workspace.sources.add(corpus, marks));
}
