import { removeAbandonedUploads } from '../../upload-root.js';
import { NotFoundError } from '../../user-errors.js';
import { UploadFolder, type UploadLimits } from './upload-folder.js';

const USUAL_LIMITS: UploadLimits = { bytes: 2 * 2 ** 30, files: 100_000 };
const KEPT_MS = 6 * 3_600_000;
const SWEEP_EVERY_MS = 600_000;
const MAX_IDLE = 20;

/** The uploads that wait to be fitted. Those that are left behind are removed in time. */
export class Uploads {
  readonly limits: UploadLimits;
  readonly #uploads = new Map<string, UploadFolder>();
  readonly #removals = new Set<Promise<unknown>>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_EVERY_MS).unref();

  constructor(limits: Partial<UploadLimits> = {}) {
    this.limits = { ...USUAL_LIMITS, ...limits };
    removeAbandonedUploads();
  }

  create(): UploadFolder {
    const upload = new UploadFolder(this.limits);
    this.#uploads.set(upload.id, upload);
    this.#sweep();
    return upload;
  }

  find(id: string): UploadFolder {
    const upload = this.#uploads.get(id);
    if (!upload) throw new NotFoundError('That upload is no longer here. Add the files again.');
    upload.lastUsed = Date.now();
    return upload;
  }

  /** Never fails: a file that will not go must not spoil the fit that was made from it. */
  async remove(upload: UploadFolder): Promise<void> {
    this.#uploads.delete(upload.id);
    const removal = upload.remove().catch(console.error);
    this.#removals.add(removal);
    await removal;
    this.#removals.delete(removal);
  }

  /** Those that a failed or cancelled fit of this corpus left. */
  async removeCopiesOf(corpus: string): Promise<void> {
    const copies = [...this.#uploads.values()].filter(({ idle, titles }) => idle && titles.has(corpus));
    await Promise.all(copies.map((upload) => this.remove(upload)));
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    await Promise.all([...this.#removals, ...[...this.#uploads.values()].map((upload) => this.remove(upload))]);
  }

  #sweep(): void {
    [...this.#uploads.values()]
      .filter(({ idle }) => idle)
      .reverse()
      .sort((a, b) => b.lastUsed - a.lastUsed)
      .filter(({ lastUsed }, rank) => rank >= MAX_IDLE || Date.now() - lastUsed > KEPT_MS)
      .forEach((upload) => void this.remove(upload));
  }
}
