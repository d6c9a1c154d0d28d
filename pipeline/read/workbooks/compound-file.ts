// Microsoft's Compound File, also called OLE: a small file system, which holds an old or an encrypted Office file.
import { Malformed } from '../malformed.js';

const SIGNATURE = 'd0cf11e0a1b11ae1';
/** Numbers from here up end a chain, or mark a sector or an entry as unused. */
const NONE = 0xfffffffa;
const [ENTRY_BYTES, MINI_SECTOR_BYTES] = [128, 64];

export const isCompoundFile = (bytes: Buffer): boolean => bytes.toString('hex', 0, 8) === SIGNATURE;

/** The way to read each stream at the top level, by its name in lower case. Those deeper down are embedded files'. */
export function streamsOf(file: Buffer): Map<string, () => Buffer> {
  const shift = file.readUInt16LE(30);
  if (shift !== 9 && shift !== 12) throw new Malformed();
  const sectorBytes = 2 ** shift;
  const sectors = file.subarray(sectorBytes);
  const table = allocationTable(file, sectorBytes);
  const chain = (first: number) => joinChain(sectors, sectorBytes, table, first);
  const directory = chain(file.readUInt32LE(48));

  const contentOf = (entry: Buffer) => {
    const [first, size] = [entry.readUInt32LE(116), entry.readUInt32LE(120)];
    const bytes =
      size >= file.readUInt32LE(56)
        ? chain(first)
        : joinChain(chain(directory.readUInt32LE(116)), MINI_SECTOR_BYTES, chain(file.readUInt32LE(60)), first);
    if (bytes.length < size) throw new Malformed();
    return bytes.subarray(0, size);
  };

  const streams = new Map<string, () => Buffer>();
  // A folder's entries are a binary tree. A set that grows as it is walked visits each once.
  const ids = new Set([directory.readUInt32LE(76)]);
  for (const id of ids) {
    if (id >= NONE) continue;
    const entry = directory.subarray(id * ENTRY_BYTES, (id + 1) * ENTRY_BYTES);
    ids.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
    streams.set(entry.toString('utf16le', 0, 64).split('\0')[0].toLowerCase(), () => contentOf(entry));
  }
  return streams;
}

/** For each sector, the next of its chain. The header lists the table's first 109 sectors, and a chain the rest. */
function allocationTable(file: Buffer, sectorBytes: number): Buffer {
  const sector = (id: number) => file.subarray((id + 1) * sectorBytes, (id + 2) * sectorBytes);
  const count = file.readUInt32LE(44);
  if (count * sectorBytes > file.length) throw new Malformed();
  const pieces: Buffer[] = [];
  let [list, nextList] = [file.subarray(76, 512), file.readUInt32LE(68)];
  while (pieces.length < count) {
    if (list.length === 0)
      [list, nextList] = [sector(nextList).subarray(0, -4), sector(nextList).readUInt32LE(sectorBytes - 4)];
    pieces.push(sector(list.readUInt32LE(0)));
    list = list.subarray(4);
  }
  return Buffer.concat(pieces);
}

function joinChain(sectors: Buffer, sectorBytes: number, table: Buffer, first: number): Buffer {
  const pieces: Buffer[] = [];
  for (let id = first; id < NONE; id = table.readUInt32LE(4 * id)) {
    // A chain that is longer than the file goes round in a circle.
    if (Math.max(id, pieces.length) * sectorBytes >= sectors.length) throw new Malformed();
    pieces.push(sectors.subarray(id * sectorBytes, (id + 1) * sectorBytes));
  }
  return Buffer.concat(pieces);
}
