import { InputError } from '../errors.js';
import { counted } from '../wording.js';

/** At 8 bytes each, and with room to work in, a fit of more would not go into WebAssembly's 4 GB. */
const MOST_ENTRIES = 400_000_000;

/** Refuses a corpus as soon as the part of it that has been counted is too large. */
export function checkSize({ documents, entries }: { documents: number; entries: number }, all: number): void {
  if (entries <= MOST_ENTRIES) return;
  const gigabytes = (8 * entries * all) / documents / 2 ** 30;
  const fitting = Number(((0.9 * documents * MOST_ENTRIES) / entries).toPrecision(2));
  throw new InputError(
    `The terms of these ${counted(all, 'document')} would take about ${gigabytes.toFixed(1)} GB, and a fit must ` +
      `have them and its own work in 4 GB. Run a sample of up to ${counted(fitting, 'document')}, ` +
      'then place the rest with "topictree classify".',
  );
}
