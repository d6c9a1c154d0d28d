// Typed access to arrays given by address. The compiler inlines all of these.

export function u32At(array: usize, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

export function setU32(array: usize, index: u32, value: u32): void {
  store<u32>(array + (index << 2), value);
}

export function f32At(array: usize, index: u32): f32 {
  return load<f32>(array + (index << 2));
}

export function setF32(array: usize, index: u32, value: f32): void {
  store<f32>(array + (index << 2), value);
}

/** Two neighbouring f64 values: a row of a matrix with two columns. */
export function pairAt(array: usize, index: u32): v128 {
  return v128.load(array + (index << 4));
}

export function setPair(array: usize, index: u32, value: v128): void {
  v128.store(array + (index << 4), value);
}

/** An f32 as an f64, in both lanes. On x86 the scalar conversion waits for its register's last value, and is slower. */
export function widenedAt(array: usize, index: u32): v128 {
  return f64x2.promote_low_f32x4(v128.load32_splat(array + (index << 2)));
}

export function f64At(array: usize, index: u32): f64 {
  return load<f64>(array + (index << 3));
}

export function setF64(array: usize, index: u32, value: f64): void {
  store<f64>(array + (index << 3), value);
}
