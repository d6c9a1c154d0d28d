import { createHash } from 'node:crypto';
import { cure, flag, type Warn } from '../core/cure.js';
import { counted, listed } from '../core/wording.js';
import { plainName } from './columns/role-names.js';
import { cellReader, type Roles } from './roles.js';

/** Shorter texts are the same by chance: many people write "nothing to add". */
const SHORTEST_TEXT = 40;
/** Databases end an abstract with their own notice. */
const COPYRIGHT = /(©|\(c\) ?\d{4}|\bcopyright \(?[c\d]).{0,200}$/isu;

export const doiColumns = (columns: string[]): string[] =>
  columns.filter((column) => ['doi', 'di'].includes(plainName(column)));

/** Recognises a record that has come before, by its DOI or its text. */
export class Duplicates {
  count = 0;
  readonly #examples: string[] = [];
  readonly #seen = new Set<string>();
  readonly #dois: number[];
  readonly #read: ReturnType<typeof cellReader>;

  constructor(columns: string[], roles: Roles) {
    this.#dois = doiColumns(columns).map((column) => columns.indexOf(column));
    this.#read = cellReader(columns, roles);
  }

  isRepeat(cells: string[]): boolean {
    const doi = this.#dois.map((at) => /10\.\d+\/\S+/.exec(cells[at] ?? '')?.[0].toLowerCase()).find(Boolean);
    const written = this.#read.analysed(cells);
    const text = written
      .replace(COPYRIGHT, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '');
    const keys = [doi, text.length >= SHORTEST_TEXT && text].flatMap((key) =>
      key ? createHash('sha1').update(key).digest('binary').slice(0, 10) : [],
    );
    const isRepeat = keys.some((key) => this.#seen.has(key));
    for (const key of keys) this.#seen.add(key);
    if (isRepeat && this.count++ < 2) this.#examples.push(doi ?? written.replace(/\s+/g, ' '));
    return isRepeat;
  }

  /** Forgets how many there were, but not the records. */
  restartCount(): void {
    this.count = this.#examples.length = 0;
  }

  warning(wereDropped: boolean): Parameters<Warn> {
    const found = `${counted(this.count, 'record has', 'records have')} the DOI or the text of an earlier one, such as ${listed(this.#examples)}.`;
    if (wereDropped) return [`${found} Only the first of each was kept.`];
    return [found, cure`All were kept; ${flag('drop-duplicates')} keeps only the first of each.`];
  }
}
