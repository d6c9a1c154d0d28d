import { cure, flag } from '../core/cure.js';
import { HEAP_ROOM, safely, tooLargeForHeap } from '../core/heap-limit.js';
import { counted } from '../core/wording.js';
import type { Roles } from './roles.js';

/** What a fit keeps in the heap for any document. */
const DOCUMENT_BYTES = 32;
/** A column of classes is scored whole: a cell, its copy, and their places in lists. */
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
      throw tooLargeForHeap(what, bytes, cure`Cut long documents into parts with ${flag('passages')}`);
    }
  }
}

interface Corpus {
  columns: string[];
  roles: Roles;
  documents: { length: number; at(position: number): string[] | undefined };
}

/** What a fit in memory keeps in the heap for each document. Only its classes are read whole. */
export function heapBytesEach({ columns, roles, documents }: Corpus): number {
  if (roles.label === undefined) return DOCUMENT_BYTES;
  const length = documents.at(0)?.[columns.indexOf(roles.label)]?.length ?? 0;
  return CELL_BYTES + CELL_CHARACTER_BYTES * length;
}

/** For work that cannot be streamed. */
export function checkRoomFor(corpus: Corpus): void {
  const [{ length }, bytesEach] = [corpus.documents, heapBytesEach(corpus)];
  if (length * bytesEach <= HEAP_ROOM) return;
  const fitting = counted(safely(HEAP_ROOM / bytesEach), 'document');
  const advice = `Give up to ${fitting} at a time (fit a sample, and place the rest with "topictree classify")`;
  throw tooLargeForHeap(counted(length, 'document'), length * bytesEach, advice);
}
