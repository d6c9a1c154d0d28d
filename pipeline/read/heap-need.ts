import { HEAP_ROOM, safely, tooLargeForHeap } from '../core/heap-limit.js';
import { counted } from '../core/wording.js';
import type { Roles } from './roles.js';
import type { ColumnAligner } from './columns/column-aligner.js';

/** What a fit keeps in the heap for any document. */
const DOCUMENT_BYTES = 32;
/** A column of ids, classes or dates is checked or scored whole: a cell, its copy, and their places in lists. */
const [CELL_BYTES, CELL_CHARACTER_BYTES] = [120, 2];
/** So many documents are in the heap at once, as a sample or a page, at two bytes to a character. */
const AT_ONCE = 400;
/** Cleaning makes copies of the one that it is at. */
const COPIES = 2;

/** Refuses an input, as it is read, that would fill the heap later. */
export class HeapNeed {
  #documents = 0;
  #recentCharacters = 0;

  add(characters: number): void {
    const recent = (this.#documents++ % AT_ONCE) + 1;
    this.#recentCharacters = characters + (recent > 1 ? this.#recentCharacters : 0);
    const bytes = 2 * (this.#recentCharacters + COPIES * characters);
    if (bytes > HEAP_ROOM) {
      const what = `${counted(recent, 'document')} of ${counted(this.#recentCharacters, 'character')} in all`;
      throw tooLargeForHeap(what, bytes, 'Cut long documents into parts with --passages');
    }
    if (this.#documents * DOCUMENT_BYTES > HEAP_ROOM) {
      throw tooMany(`More than ${counted(this.#documents - 1, 'document')}`, this.#documents, DOCUMENT_BYTES);
    }
  }

  /** Call after the last `add`. */
  checkColumns({ columns, shapes }: ColumnAligner, { id, label, date }: Roles): void {
    const sample = shapes.flatMap(({ sample }) => sample);
    for (const name of [date, id, label]) checkColumn(name, columns, sample, this.#documents);
  }
}

interface Corpus {
  columns: string[];
  roles: Roles;
  documents: { length: number; at(position: number): string[] | undefined };
}

/** For a corpus that may have been read with a larger heap, or in several parts. Only its classes are read whole. */
export function checkRoomFor({ columns, roles, documents }: Corpus): void {
  const { length } = documents;
  if (length * DOCUMENT_BYTES > HEAP_ROOM) throw tooMany(counted(length, 'document'), length, DOCUMENT_BYTES);
  checkColumn(roles.label, columns, [documents.at(0) ?? []], length);
}

function checkColumn(name: string | undefined, columns: string[], sample: string[][], documents: number): void {
  if (name === undefined) return;
  const at = columns.indexOf(name);
  const length = sample.reduce((sum, cells) => sum + (cells[at]?.length ?? 0), 0) / (sample.length || 1);
  const bytesEach = CELL_BYTES + CELL_CHARACTER_BYTES * length;
  if (documents * bytesEach <= HEAP_ROOM) return;
  throw tooMany(`The column "${name}" of ${counted(documents, 'document')}`, documents, bytesEach);
}

function tooMany(what: string, documents: number, bytesEach: number): Error {
  const fitting = counted(safely(HEAP_ROOM / bytesEach), 'document');
  const cure = `Give up to ${fitting} at a time (fit a sample, and place the rest with "topictree classify")`;
  return tooLargeForHeap(what, documents * bytesEach, cure);
}
