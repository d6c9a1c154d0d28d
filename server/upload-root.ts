import { existsSync, lstatSync, mkdirSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileLock, isLocked, namesIn } from '../data/file-lock.js';
import { remove } from '../pipeline/core/file-system.js';

const PREFIX = 'topictree-upload-';
const LOCK = 'lock';
const CONTENTS = 'contents';
const THOROUGHLY = { recursive: true, force: true, maxRetries: 5 };

/** A private temporary folder that is locked while its server lives, so that one left by a kill can be told. */
export class UploadRoot {
  readonly #outer = mkdtempSync(join(tmpdir(), PREFIX));
  readonly #lock = new FileLock(join(this.#outer, LOCK));
  readonly path = join(this.#outer, CONTENTS);

  constructor() {
    mkdirSync(this.path);
  }

  async remove(): Promise<void> {
    await rm(this.path, THOROUGHLY);
    this.#lock.release();
    await rm(this.#outer, THOROUGHLY);
  }
}

/** Removes the uploads of this user's servers that were killed. */
export function removeAbandonedUploads(): void {
  for (const name of namesIn(tmpdir()).filter((name) => name.startsWith(PREFIX))) {
    const outer = join(tmpdir(), name);
    try {
      const stats = lstatSync(outer);
      if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) continue;
      // The contents are made after the lock is taken, so a root that is just being made has none.
      if (![CONTENTS, LOCK].every((part) => existsSync(join(outer, part))) || isLocked(join(outer, LOCK))) continue;
      remove(join(outer, CONTENTS));
      remove(outer);
    } catch {
      // Another process is removing it too.
    }
  }
}
