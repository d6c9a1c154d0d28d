import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { decode, LINE_END, sampleText } from '../decode.js';
import { inMegabytes, LIMITS } from '../limits.js';
import type { ReadContext, Reader } from '../reader.js';
import type { InputSource } from '../source.js';
import { findLayout, type Layout, nameOfSeparator, parseRows } from '../tables/dialect.js';
import { mendQuotes } from '../tables/quotes.js';
import { tableRows } from '../tables/rows.js';

export const read: Reader = async function* (source, context) {
  const layout = findLayout(await sampleText(source, context), context.options.separator);
  context.found({ separator: nameOfSeparator(layout.separator) });
  yield* tableRows(source.name, gridOf(source, context, layout), context, layout.separator);
};

async function* gridOf(source: InputSource, context: ReadContext, layout: Layout): AsyncGenerator<string[][]> {
  const strays = new Places();
  const suspects = new Places();
  let line = layout.skip > 0 ? 2 : 1;
  let skip = layout.skip;
  let pending = '';
  let rowCount = 0;
  let tallCells = 0;

  const take = (last: boolean) => {
    const mended = mendQuotes(pending, layout, last);
    const lineAt = (at: number) => line + (pending.slice(0, at).match(LINE_END)?.length ?? 0);
    strays.add(mended.strays, lineAt);
    suspects.add(mended.suspects, lineAt);
    line = lineAt(mended.used);
    pending = pending.slice(mended.used);
    const rows = parseRows(mended.text, layout);
    rowCount += rows.length;
    if (layout.separator === undefined) tallCells += rows.filter(([cell]) => /[\r\n]/.test(cell)).length;
    return rows;
  };

  let retryAt = 0;
  for await (const piece of decode(source, context)) {
    pending += piece.slice(skip);
    skip = Math.max(0, skip - piece.length);
    if (pending.length < retryAt) continue;
    yield take(false);
    if (pending.length > LIMITS.documentLength) {
      throw new InputError(
        `The row at line ${line} of ${source.name} is longer than the limit of ${inMegabytes(LIMITS.documentLength)}. ` +
          'If a quote mark there is never closed, close it; otherwise cut the text into parts.',
      );
    }
    // Waiting for twice as much keeps the time linear in a very long cell.
    retryAt = Math.min(2 * pending.length, LIMITS.documentLength + 1);
  }
  yield take(true);

  if (strays.count > 0) {
    context.warn(
      `${source.name} has a quote mark that is not properly closed ${strays.where}. It was kept as text, and each line ` +
        'there was read as a row. If that is wrong, close the quote, and double any quote marks inside it.',
    );
  }
  if (suspects.count > 0) {
    context.warn(
      `${source.name} has a quoted cell that holds what look like other rows ${suspects.where}. ` +
        'If they are rows, remove the quote mark that opens the cell.',
    );
  }
  // With one column, nothing tells a cell of several lines from rows between two stray marks, except its rarity.
  if (tallCells === 1 || (tallCells > 0 && tallCells < rowCount / 100)) {
    context.warn(
      `In ${source.name}, several lines between quote marks were read as one document (${tallCells} in all).`,
      cure`If every line is a document, use ${flag('input-format', 'text')} ${flag('split', 'lines')}.`,
    );
  }
}

/** Where one kind of fault was seen, for a single warning. */
class Places {
  count = 0;
  private firstLine = 0;

  add(offsets: number[], lineAt: (offset: number) => number): void {
    if (this.count === 0 && offsets.length > 0) this.firstLine = lineAt(offsets[0]);
    this.count += offsets.length;
  }

  get where(): string {
    return `at line ${this.firstLine}${this.count > 1 ? `, and ${this.count - 1} more` : ''}`;
  }
}
