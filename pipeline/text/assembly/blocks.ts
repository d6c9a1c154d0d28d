// Sixteen bytes at a time. Constants are read from memory, since V8 would build each one anew in every turn of a loop.

export const BLOCK: usize = 16;

/** A block of each byte. */
const FILLED = memory.data(256 * 16, 16);
const ONES_THEN_ZEROS = memory.data<i64>([-1, -1, 0, 0], 16);

export function fillConstants(): void {
  for (let byte: usize = 0; byte < 256; byte++) v128.store(FILLED + BLOCK * byte, i8x16.splat(<i8>byte));
}

export function all(byte: u8): v128 {
  return v128.load(FILLED + BLOCK * <usize>byte);
}

export function where(block: v128, byte: u8): v128 {
  return i8x16.eq(block, all(byte));
}

export function within(block: v128, first: u8, count: u8): v128 {
  return i8x16.lt_s(i8x16.sub(block, all(first + 128)), all(count + 128));
}

/** The block at `at`, with zeros after its first `length` bytes. */
export function blockAt(at: usize, length: usize): v128 {
  return v128.and(v128.load(at), v128.load(ONES_THEN_ZEROS + BLOCK - min(length, BLOCK)));
}
