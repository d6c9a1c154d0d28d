/** The filled cells of one row, and their columns. Rows and columns count from 0. */
export interface SheetRow {
  at: number;
  columns: number[];
  cells: string[];
}

/** The first column of a range of merged cells. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

/** What a sheet holds besides values. It is complete only once the last row has been read. */
export class SheetNotes {
  readonly merges: Merge[] = [];
  /** How many formulas have no saved value, by column. */
  readonly unsaved = new Map<number, number>();

  merge(column: number, top: number, bottom: number): void {
    if (bottom > top) this.merges.push({ column, top, bottom });
  }

  unsavedFormula(column: number): void {
    this.unsaved.set(column, (this.unsaved.get(column) ?? 0) + 1);
  }
}

export interface SheetContent {
  /** The rows that have a filled cell, from the top, a batch at a time. */
  batches: AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>;
  notes: SheetNotes;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Starts from the top each time. */
  open(): SheetContent;
}

/** Sixteen times what Excel allows, as in LibreOffice's largest sheets. */
export const MAX_ROWS = 2 ** 24;
