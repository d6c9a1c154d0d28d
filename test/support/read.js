import { withCure } from '../../pipeline/core/cure.js';

/** Runs one reader on bytes in memory, which arrive in pieces of `pieceSize`. Gives its rows and all it said. */
export async function readWith(read, path, content, { alone = true, pieceSize = 1 << 16, ...options } = {}) {
  const bytes = Buffer.from(content);
  async function* open() {
    for (let at = 0; at < bytes.length; at += pieceSize) yield bytes.subarray(at, at + pieceSize);
  }
  const result = { rows: [], skipped: [], warnings: [], findings: {}, roles: {}, wordings: {} };
  const context = {
    options,
    skip: (source, reason) => result.skipped.push({ source, reason }),
    warn: (cause, cure) => result.warnings.push(withCure(cause, cure)),
    found: (findings) => Object.assign(result.findings, findings),
    suggest: (roles) => Object.assign(result.roles, roles),
    describe: (wordings) => Object.assign(result.wordings, wordings),
  };
  for await (const { columns, cells } of read({ name: path, path, alone, open }, context)) {
    result.rows.push(Object.fromEntries(columns.map((column, at) => [column, cells[at] ?? ''])));
  }
  return result;
}
