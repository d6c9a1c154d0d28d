import { errorFrom, type Refusal } from '../api/request.js';

/** Time for the browser to take the file over. */
const KEEP_MS = 60_000;

/** Saves a file only once all of it has come, so that a failure is a message and never a broken file. */
export async function download(path: string, signal: AbortSignal): Promise<void> {
  const response = await fetch(path, { signal }).catch(() => {
    throw new Error('topictree does not answer. Check that it is still running.');
  });
  if (!response.ok) throw errorFrom(response, (await response.json().catch(() => undefined)) as Refusal | undefined);
  const file = await response.blob().catch(() => {
    throw new Error('The file did not arrive whole. Try again, or use "topictree export" in a terminal.');
  });
  const name = /filename\*=UTF-8''(\S+)/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
  saveFile(file, decodeURIComponent(name));
}

export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
