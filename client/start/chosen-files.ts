import type { Upload } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';

const AT_ONCE = 4;

export interface ChosenFile {
  /** Inside the folder that was chosen, that folder's name included. */
  path: string;
  content: Blob;
}

export const fromPicker = (files: FileList): ChosenFile[] =>
  [...files].map((file) => ({ path: file.webkitRelativePath || file.name, content: file }));

export const fromText = (text: string): ChosenFile[] => [{ path: 'pasted text.txt', content: new Blob([text]) }];

/** Call during the drop itself: the browser empties `dropped` afterwards. */
export async function fromDrop(dropped: DataTransfer): Promise<ChosenFile[]> {
  const entries = [...dropped.items].map((item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (entries.length > 0) return (await Promise.all(entries.map(filesUnder))).flat();
  const text = dropped.getData('text/plain');
  return dropped.files.length === 0 && text ? fromText(text) : fromPicker(dropped.files);
}

async function filesUnder(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), content }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: ChosenFile[][] = [];
  // A reader gives a folder's entries in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesUnder))));
  }
}

/** Hands the files to the server, and gives the upload's id. */
export async function upload(
  files: ChosenFile[],
  onSent: (count: number) => void,
  signal: AbortSignal,
): Promise<string> {
  if (files.length === 0) throw new Error('There are no files in that. Choose a file, or a folder with files in it.');
  const { upload } = await request<Upload>('POST', apiPath(['uploads']));
  const waiting = files.toReversed();
  let sent = 0;
  const sendAll = async () => {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      await request('PUT', apiPath(['uploads', upload, 'files'], { path: file.path }), file.content, signal);
      onSent(++sent);
    }
  };
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, sendAll));
    return upload;
  } catch (error) {
    waiting.length = 0;
    request('DELETE', apiPath(['uploads', upload])).catch(() => {});
    throw error;
  }
}
