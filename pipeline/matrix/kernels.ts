type U32 = Uint32Array;
type F32 = Float32Array;
type F64 = Float64Array;

/** Some rows of a sparse matrix; task t takes those from `bounds[t]` up to `bounds[t + 1]`. */
type Pattern = [bounds: U32, rows: U32, starts: U32, indices: U32];
type Entries = [...Pattern, values: F32];

/** The arguments of each kernel in assembly/, after the task's number. */
export interface Kernels {
  countColumns: [...Pattern, columns: number, cursors: U32];
  placeColumns: [lines: number, columns: number, cursors: U32, starts: U32, used: U32];
  fillColumns: [...Entries, rowScales: F32 | undefined, columns: number, cursors: U32, indices: U32, values: F32];
  solveRank2: [
    ...Entries,
    rowScales: F32 | undefined,
    basis: F64,
    unit1: number,
    unit2: number,
    cosine: number,
    solution: F64,
    old1: number,
    old2: number,
    reports: F64,
  ];
  sumSides: [...Entries, columns: number, sums: F64];
}
