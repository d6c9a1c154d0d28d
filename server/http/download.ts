import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { batched } from '../../pipeline/write/content.js';
import type { Download } from './route.js';

const LONGEST_NAME = 120;

/** Streams a file no faster than the client takes it. A failure half way breaks the connection, so it is noticed. */
export async function sendDownload(response: Response, { name, type, content }: Download): Promise<void> {
  const batches = batched(content);
  // Until the headers go, a failure can still be answered as one.
  const first = await batches.next();
  response.set({ 'Content-Type': type, 'Content-Disposition': attachment(name) });
  async function* paced() {
    for (let batch = first; !batch.done; batch = await batches.next()) {
      yield batch.value;
      // A quick client never pushes back, and other requests would wait for the whole file.
      await nextTurn();
    }
  }
  try {
    await pipeline(response.req.method === 'HEAD' ? [] : paced(), response);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  } finally {
    await batches.return(undefined);
  }
}

/** RFC 6266, with a plain name for clients that do not read the encoded one. */
function attachment(name: string): string {
  const letters = [...name.replace(/[\p{C}\p{Zl}\p{Zp}"%*/:<>?\\|]/gu, '_')];
  // The middle of a long name goes, and its ending stays.
  letters.splice(LONGEST_NAME / 2, letters.length - LONGEST_NAME);
  const safe = letters.join('').replace(/^[.\s]+/, '') || 'download';
  const encoded = encodeURIComponent(safe).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${safe.replace(/[^\w .()-]/gu, '_')}"; filename*=UTF-8''${encoded}`;
}
