// Brings an encoder from the hub into the cache.
import { cure, flag, type Cure } from '../core/cure.js';
import { InputError, isDiskFull } from '../core/errors.js';
import { remove } from '../core/file-system.js';
import * as cache from './hub-cache.js';
import { HubClient, HubError } from './hub-client.js';
import { MODULES, requireModelFile, SETTINGS_FILE, TOKENIZER } from './model-files.js';
import { pinnedModel, type HubFile } from './pinned-models.js';

export interface Told {
  inform(message: string): void;
  progress(fraction: number): void;
}

type Listing = { sha?: unknown; siblings?: { rfilename: string; size?: number; lfs?: { sha256?: string } }[] };

const ATTEMPTS = 3;

const endpoint = () => (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
const isOffline = () => /^(1|on|yes|true)$/i.test(process.env.HF_HUB_OFFLINE ?? '');
const addressOf = (name: string, revision: string, path: string) =>
  `${name}/resolve/${revision}/${path.split('/').map(encodeURIComponent).join('/')}`;

async function listFiles(hub: HubClient, name: string): Promise<{ revision: string; files: HubFile[] }> {
  const address = `api/models/${name}/revision/${cache.cachedRevision(name) ?? 'main'}?blobs=true`;
  const { sha, siblings } = Object(await hub.json(address)) as Listing;
  if (!cache.isRevision(sha) || !Array.isArray(siblings)) throw new HubError('the answer was not a list of files');
  const all = siblings
    .map(({ rfilename, size, lfs }) => ({ path: rfilename, bytes: size, sha256: lfs?.sha256 }))
    .filter(({ path }) => /^(\w[\w.-]*\/)?\w[\w.-]*$/.test(path));
  const paths = all.map(({ path }) => path);
  // A snapshot counts as whole once it has the last of these, so the settings come first.
  const settings = paths.filter((path) => SETTINGS_FILE.test(path) && path !== MODULES);
  const needed = [...settings, MODULES, TOKENIZER, requireModelFile(name, paths)];
  return { revision: sha, files: needed.flatMap((wanted) => all.filter(({ path }) => path === wanted)) };
}

async function fetchFile(
  hub: HubClient,
  name: string,
  revision: string,
  file: HubFile,
  received: (bytes: number) => void,
) {
  for (let attempt = 1; ; attempt++) {
    const partial = cache.partialFile(name);
    try {
      const blobName = await hub.save(addressOf(name, revision, file.path), file, partial, received);
      return cache.keepFile(name, revision, file.path, partial, blobName);
    } catch (error) {
      if (attempt === ATTEMPTS || !(isCut(error) || (error instanceof HubError && error.mayPass))) throw error;
    } finally {
      remove(partial);
    }
  }
}

const isCut = (error: unknown) => /SOCKET|ECONNRESET|LENGTH_MISMATCH/.test((error as NodeJS.ErrnoException).code ?? '');

async function fetchSnapshot(hub: HubClient, name: string, told: Told): Promise<string> {
  if (isOffline()) throw new HubError('HF_HUB_OFFLINE is set');
  const pinned = pinnedModel(name);
  const { revision, files } = pinned ?? (await listFiles(hub, name));
  const folder = cache.snapshotFolder(name, revision);
  const missing = files.filter((file) => !cache.hasFile(folder, file));
  const total = missing.reduce((sum, { bytes = 0 }) => sum + bytes, 0);
  const size = total ? ` (${Math.max(1, Math.round(total / 1e6))} MB)` : '';
  if (missing.length) told.inform(`Downloading the encoder ${name}${size}, once. Your texts stay on this machine.`);
  let [done, shown] = [0, 0];
  for (const file of missing) {
    await fetchFile(hub, name, revision, file, (bytes) => {
      const percent = total && Math.min(99, Math.floor((100 * (done + bytes)) / total));
      if (percent > shown) told.progress((shown = percent) / 100);
    });
    done += file.bytes ?? 0;
  }
  const hasModules = files.some(({ path }) => path === MODULES);
  if (!pinned) cache.keepRevision(name, revision, hasModules);
  told.progress(1);
  return folder;
}

function byHand(name: string): Cure {
  // An endpoint may hold a password.
  const hub = endpoint().replace(/\/\/[^/]*@/, '//');
  const pinned = pinnedModel(name);
  const files = pinned
    ? pinned.files.map(({ path }) => `${hub}/${addressOf(name, pinned.revision, path)}`).join(' and ')
    : `the ONNX file and the .json files of ${hub}/${name}, with their subfolders,`;
  return cure`To bring it by hand, save ${files} in a folder, and give that folder with ${flag('encoder')}.`;
}

function failure(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code, message, path } = error as NodeJS.ErrnoException;
  const start = `The encoder ${name} could not be downloaded:`;
  if (isDiskFull(error))
    return new InputError(`${start} the disk is full. Make room, or set HF_HOME to a folder on another.`);
  if (path) return new InputError(`${start} ${path} cannot be written (${code}). Set HF_HOME to a folder of your own.`);
  const unreached = `the hub cannot be reached (${message || code}); check the network, HTTPS_PROXY and HF_ENDPOINT`;
  const cause = error instanceof HubError ? message : isCut(error) ? 'the connection was cut' : unreached;
  return new InputError(`${start} ${cause}.`, byHand(name));
}

/** Returns the snapshot's folder. */
export async function download(name: string, told: Told): Promise<string> {
  const hub = new HubClient(endpoint());
  try {
    return await fetchSnapshot(hub, name, told);
  } catch (error) {
    // Only its settings were in doubt, and the hub cannot say.
    if (cache.hasSnapshot(name)) return cache.snapshotFolder(name, cache.cachedRevision(name)!);
    throw failure(name, error);
  } finally {
    await hub.close();
  }
}
