// The cache that the Hugging Face libraries share: blobs/ holds the bytes, snapshots/REVISION/ links to them by name,
// refs/main names the revision, and .no_exist/ notes files that a revision lacks.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { homedir, hostname } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { remove } from '../core/file-system.js';
import { filesIn, modelFileOf, MODULES, TOKENIZER } from './model-files.js';
import { pinnedModel, type HubFile } from './pinned-models.js';

export const isHubName = (name: string): boolean => /^\w[\w.-]*(\/\w[\w.-]*)?$/.test(name) && !/--|\.\./.test(name);
export const isRevision = (text: unknown): text is string => typeof text === 'string' && /^[\da-f]{40}$/.test(text);

function cacheFolder(): string {
  const { HF_HUB_CACHE, HUGGINGFACE_HUB_CACHE, HF_HOME, XDG_CACHE_HOME } = process.env;
  const home = HF_HOME || join(XDG_CACHE_HOME || '~/.cache', 'huggingface');
  return resolve((HF_HUB_CACHE || HUGGINGFACE_HUB_CACHE || join(home, 'hub')).replace(/^~(?=[\\/]|$)/, homedir));
}

const inCache = (name: string, ...parts: string[]) =>
  join(cacheFolder(), `models--${name.replace('/', '--')}`, ...parts);

export const snapshotFolder = (name: string, revision: string): string => inCache(name, 'snapshots', revision);

export function cachedRevision(name: string): string | undefined {
  const pinned = pinnedModel(name);
  if (pinned) return pinned.revision;
  const ref = inCache(name, 'refs/main');
  const revision = isHubName(name) && fs.existsSync(ref) && fs.readFileSync(ref, 'utf8').trim();
  return isRevision(revision) ? revision : undefined;
}

export function hasFile(folder: string, { path, bytes, sha256 }: HubFile): boolean {
  const file = join(folder, path);
  return fs.existsSync(file) && (!sha256 || bytes === undefined || fs.statSync(file).size === bytes);
}

export function hasSnapshot(name: string): boolean {
  const revision = cachedRevision(name);
  if (!revision) return false;
  const [folder, pinned] = [snapshotFolder(name, revision), pinnedModel(name)];
  if (pinned) return pinned.files.every((file) => hasFile(folder, file));
  const files = filesIn(folder);
  return files.includes(TOKENIZER) && modelFileOf(files) !== undefined;
}

/** Another program may have fetched the model without the files that say how to pool. */
export const knowsModules = (name: string, revision: string): boolean =>
  ['snapshots', '.no_exist'].some((part) => fs.existsSync(inCache(name, part, revision, MODULES)));

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A path that no other download uses. What killed processes of this machine left there is removed. */
export function partialFile(name: string): string {
  const [blobs, prefix] = [inCache(name, 'blobs'), `topictree-${encodeURIComponent(hostname())}+`];
  fs.mkdirSync(blobs, { recursive: true });
  for (const file of fs.readdirSync(blobs))
    if (file.startsWith(prefix) && !isRunning(parseInt(file.slice(prefix.length)))) remove(join(blobs, file));
  return join(blobs, `${prefix}${process.pid}+${randomUUID()}.incomplete`);
}

function moveTo(partial: string, path: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.renameSync(partial, path);
}

/** Each step is a rename, so a reader sees a whole file or none. */
export function keepFile(name: string, revision: string, path: string, partial: string, blobName: string): void {
  const [blob, target] = [inCache(name, 'blobs', blobName), join(snapshotFolder(name, revision), path)];
  const link = partialFile(name);
  try {
    fs.symlinkSync(relative(dirname(target), blob), link);
  } catch {
    // Windows gives links to few users.
    return moveTo(partial, target);
  }
  moveTo(partial, blob);
  moveTo(link, target);
}

export function keepRevision(name: string, revision: string, hasModules: boolean): void {
  const write = (content: string, ...parts: string[]) => {
    const partial = partialFile(name);
    fs.writeFileSync(partial, content);
    moveTo(partial, inCache(name, ...parts));
  };
  if (!hasModules) write('', '.no_exist', revision, MODULES);
  write(revision, 'refs/main');
}
