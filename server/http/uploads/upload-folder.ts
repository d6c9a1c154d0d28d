import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, statSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../pipeline/core/errors.js';
import { byNameWithNumbers, isClutter } from '../../../pipeline/read/files.js';
import { inMegabytes } from '../../../pipeline/read/limits.js';
import { counted, shortened } from '../../../pipeline/core/wording.js';
import { nameFromPath } from '../../actions/names.js';
import type { Upload } from '../../schemas/jobs.js';
import { UploadRoot } from '../../upload-root.js';
import { HttpError } from '../errors.js';
import { numbered, safeNames } from './safe-names.js';

export interface UploadLimits {
  bytes: number;
  files: number;
}

/** One upload: a private copy of the user's files, under their own names. */
export class UploadFolder {
  readonly id = randomUUID();
  readonly #root = new UploadRoot();
  /** Tasks run in here and are given relative paths, so that messages show only the user's names. */
  readonly folder = join(this.#root.path, 'files');
  readonly #topNames = new Set<string>();
  readonly #lastNumbers = new Map<string, number>();
  readonly #stored = { files: 0, bytes: 0 };
  readonly #arriving = { files: 0, bytes: 0 };
  #jobs = 0;
  #removed = false;
  lastUsed = Date.now();
  /** The names of the corpora that jobs have tried to make of it. */
  readonly titles = new Set<string>();

  constructor(private readonly limits: UploadLimits) {
    mkdirSync(this.folder);
  }

  get summary(): Upload {
    return { upload: this.id, ...this.#stored };
  }

  get inJob(): boolean {
    return this.#jobs > 0;
  }

  get idle(): boolean {
    return !this.inJob && this.#arriving.files === 0;
  }

  /** Adds a file whole, or not at all. */
  async add(path: string, source: AsyncIterable<Buffer>, declaredBytes = 0): Promise<void> {
    this.checkNotInJob();
    const part = join(this.#root.path, randomUUID());
    let size = 0;
    const counting = async function* (this: UploadFolder) {
      for await (const bytes of source) {
        this.#checkRoom(bytes.length);
        size += bytes.length;
        this.#arriving.bytes += bytes.length;
        yield bytes;
      }
    };
    this.#arriving.files++;
    try {
      this.#checkRoom(declaredBytes);
      await writeFile(part, counting.call(this));
      this.#checkRoom(0);
      renameSync(part, this.#placeFor(path));
      this.#stored.files++;
      this.#stored.bytes += size;
    } catch (error) {
      await rm(part, { force: true });
      throw this.#removed ? removedMeanwhile() : error;
    } finally {
      this.#arriving.files--;
      this.#arriving.bytes -= size;
      this.lastUsed = Date.now();
    }
  }

  /** What to read, relative to `folder`, and what to call it. */
  contents(): { paths: string[]; name: string } {
    if (this.#arriving.files > 0) throw new HttpError(409, 'Files are still arriving. Wait until all have been sent.');
    const all = [...this.#topNames].sort(byNameWithNumbers);
    if (all.length === 0) throw new InputError('The upload is empty. Add a file or a folder to it.');
    const paths = all.every(isClutter) ? all : all.filter((name) => !isClutter(name));
    const first = nameFromPath(paths[0]);
    return { paths, name: paths.length > 1 ? `${shortened(first, 60)} and ${paths.length - 1} more` : first };
  }

  /** Keeps the files as they are while a job waits for them or reads them. */
  async heldFor<Result>(job: () => Promise<Result>): Promise<Result> {
    this.#jobs++;
    try {
      return await job();
    } finally {
      this.#jobs--;
      this.lastUsed = Date.now();
    }
  }

  checkNotInJob(): void {
    if (this.inJob) throw new HttpError(409, 'A job is reading this upload. Wait for it, or cancel it.');
  }

  async remove(): Promise<void> {
    this.#removed = true;
    await this.#root.remove();
  }

  #checkRoom(moreBytes: number): void {
    if (this.#removed) throw removedMeanwhile();
    const { files, bytes } = this.limits;
    const refuse = (most: string, cure: string) => new HttpError(413, `An upload may hold at most ${most}. ${cure}`);
    if (this.#stored.files + this.#arriving.files > files) {
      throw refuse(counted(files, 'file'), 'Pack them in one zip file.');
    }
    if (this.#stored.bytes + this.#arriving.bytes + moreBytes > bytes) {
      throw refuse(inMegabytes(bytes), 'Compress the files, or give their path to the topictree command.');
    }
  }

  /** Synchronous, so that two files cannot take one name. The disk is asked, since it may ignore case or accents. */
  #placeFor(path: string): string {
    const { folders, file } = safeNames(path);
    const names: string[] = [];
    const entry = (name: string) => statSync(join(this.folder, ...names, name), { throwIfNoEntry: false });
    const enter = (name: string, isNew: boolean) => {
      if (isNew && names.length === 0) this.#topNames.add(name);
      names.push(name);
    };
    for (const folder of folders) {
      let number = 1;
      while (entry(numbered(folder, number))?.isFile()) number++;
      enter(numbered(folder, number), !entry(numbered(folder, number)));
    }
    mkdirSync(join(this.folder, ...names), { recursive: true });
    const wanted = join(...names, file);
    let number = this.#lastNumbers.get(wanted) ?? 1;
    while (entry(numbered(file, number))) this.#lastNumbers.set(wanted, ++number);
    enter(numbered(file, number), true);
    return join(this.folder, ...names);
  }
}

const removedMeanwhile = () => new HttpError(409, 'The upload was removed while this file arrived. Start a new one.');
