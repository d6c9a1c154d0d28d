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
  sumGroups: [...Entries, sign: 1 | -1, columns: number, sums: F64];
  dotGroups: [...Entries, columns: number, sums: F64, dots: F64];
  tabulatePowers: [
    termsPerTask: number,
    terms: number,
    sums: F64,
    width: number,
    threeQuarters: 0 | 1,
    table: F32,
    totals: F32,
  ];
  gramOfTable: [terms: number, width: number, table: F32, gram: F32];
  chooseLeaves: [
    ...Entries,
    count: number,
    width: number,
    table: F32,
    totals: F32,
    scales: F32,
    leaves: U32,
    leaveOut: 0 | 1,
    temperature: number,
    seed: number,
    scratch: F32,
    choices: U32,
    bestScores: F32,
  ];
}
