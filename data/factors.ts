import type { Database } from 'better-sqlite3';
import type { PlainFactors } from '../pipeline/core/factors.js';
import { bufferOf, bytesOf } from './blobs.js';
import { PART_BYTES } from './matrices.js';

export function addFactors(database: Database, run: number | bigint, { rank, W, H }: PlainFactors): void {
  const insert = database.prepare('INSERT INTO factor_parts VALUES (?, ?, ?, ?, ?)');
  for (const [factor, cells] of Object.entries({ W, H })) {
    const bytes = bytesOf(cells);
    for (let offset = 0; offset < bytes.length; offset += PART_BYTES) {
      insert.run(run, factor, rank, offset, bytes.subarray(offset, offset + PART_BYTES));
    }
  }
}

export function loadFactors(database: Database, run: number): PlainFactors | undefined {
  type Part = { factor: string; rank: number; bytes: Buffer };
  const parts = database.prepare<[number], Part>('SELECT * FROM factor_parts WHERE run = ? ORDER BY offset').all(run);
  const cellsOf = (name: string) =>
    new Float32Array(bufferOf(Buffer.concat(parts.flatMap(({ factor, bytes }) => (factor === name ? [bytes] : [])))));
  return parts.length > 0 ? { rank: parts[0].rank, W: cellsOf('W'), H: cellsOf('H') } : undefined;
}
