import type { Database } from 'better-sqlite3';
import type { MeaningSpace } from '../pipeline/core/meaning.js';
import type { MeaningChoice } from '../pipeline/embed/choice.js';
import type { CorpusMeaning } from '../pipeline/embed/find-meaning.js';
import { bufferOf, bytesOf } from './blobs.js';
import { corpusRemoved } from './errors.js';
import { PART_BYTES } from './matrices.js';

type Details = Pick<CorpusMeaning, 'predicted' | 'warnings' | 'cures'> &
  Pick<MeaningSpace, 'dimensions' | 'weight'> & { length: number };

const WHERE = 'FROM meanings WHERE matrix = ? AND choice = ?';

/** What a matrix's documents mean, for each choice of encoder. Runs that made the same choice share it. */
export class Meanings {
  constructor(private readonly database: Database) {}

  has(matrix: number, choice: MeaningChoice): boolean {
    return !!this.database.prepare(`SELECT 1 ${WHERE}`).get(matrix, JSON.stringify(choice));
  }

  /** `hashes` are those of the texts whose stored vectors it needs. */
  add(
    matrix: number,
    { choice, space, meaning, encoded, predicted, warnings, cures }: CorpusMeaning,
    hashes: string[],
  ): void {
    if (this.has(matrix, choice)) return;
    const { dimensions, weight, mean, components } = space;
    const details: Details = { dimensions, weight, length: meaning.values.length, predicted, warnings, cures };
    const { lastInsertRowid: id } = this.database
      .prepare(
        `INSERT INTO meanings (matrix, choice, details, mean, components, encoded, hashes)
         VALUES (?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        matrix,
        JSON.stringify(choice),
        JSON.stringify(details),
        ...[mean, components, encoded].map(bytesOf),
        JSON.stringify(hashes),
      );
    const insertPart = this.database.prepare('INSERT INTO meaning_parts VALUES (?, ?, ?)');
    const bytes = bytesOf(meaning.values);
    for (let offset = 0; offset < bytes.length; offset += PART_BYTES) {
      insertPart.run(id, offset, bytes.subarray(offset, offset + PART_BYTES));
    }
  }

  /** How many documents have a vector of their own text, and how many a predicted one. */
  counts(matrix: number, choice: MeaningChoice): { encoded: number; predicted: number } {
    return this.#row(matrix, choice, "length(encoded) / 4 AS encoded, details ->> 'predicted' AS predicted");
  }

  space(matrix: number, choice: MeaningChoice): MeaningSpace {
    type Row = { details: string; mean: Buffer; components: Buffer };
    const row = this.#row<Row>(matrix, choice, 'details, mean, components');
    const { dimensions, weight } = JSON.parse(row.details) as Details;
    const [mean, components] = [row.mean, row.components].map((bytes) => new Float32Array(bufferOf(bytes)));
    return { dimensions, weight, mean, components };
  }

  load(matrix: number, choice: MeaningChoice): CorpusMeaning {
    return this.database.transaction(() => {
      const row = this.#row<{ id: number; details: string; encoded: Buffer }>(matrix, choice, 'id, details, encoded');
      const { dimensions, weight, length, predicted, warnings, cures } = JSON.parse(row.details) as Details;
      const values = new Float32Array(length);
      type Part = { offset: number; bytes: Buffer };
      const parts = this.database.prepare<[number], Part>('SELECT * FROM meaning_parts WHERE meaning = ?');
      for (const { offset, bytes } of parts.iterate(row.id)) bytesOf(values).set(bytes, offset);
      const [space, encoded] = [this.space(matrix, choice), new Uint32Array(bufferOf(row.encoded))];
      return { choice, space, meaning: { dimensions, weight, values }, encoded, predicted, warnings, cures };
    })();
  }

  #row<Row>(matrix: number, choice: MeaningChoice, columns: string): Row {
    const query = this.database.prepare<[number, string], Row>(`SELECT ${columns} ${WHERE}`);
    const row = query.get(matrix, JSON.stringify(choice));
    if (!row) throw corpusRemoved();
    return row;
  }
}
