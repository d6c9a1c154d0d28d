type U32 = Uint32Array;
type F32 = Float32Array;
type F64 = Float64Array;

/** Some rows of a sparse matrix; task t takes those from `bounds[t]` up to `bounds[t + 1]`. */
type Pattern = [bounds: U32, rows: U32, starts: U32, indices: U32];
type Entries = [...Pattern, values: F32];
/** The same for a kernel whose every task reads all the rows. */
type Listed = [count: number, rows: U32, starts: U32, indices: U32, values: F32];

/** Task t takes `block` rows of a dense matrix, from row t · block. */
type Blocks = [block: number, rows: number];
type Vectors = [vectors: F32, dimensions: number];
type Problems = [...Blocks, k: number, gram: F64, targets: F64, solution: F64];

/** A matrix's rows, their k clusters, and how a row chooses among them. */
type Clustered = [
  starts: U32,
  indices: U32,
  values: F64,
  rowSquares: F64,
  k: number,
  sums: F64,
  squares: F64,
  sizes: F64,
  clusters: Int32Array,
  cosine: 0 | 1,
  online: 0 | 1,
  scratch: F64,
  choices: Int32Array,
];

/** The arguments of each kernel in assembly/, after the task's number. A test holds these to the kernels' own. */
export interface Kernels {
  countColumns: [...Pattern, columns: number, cursors: U32];
  placeColumns: [lines: number, columns: number, cursors: U32, starts: U32, used: U32];
  fillColumns: [...Entries, rowScales: F32 | undefined, columns: number, cursors: U32, toIndices: U32, toValues: F32];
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
    scratch: F64 | undefined,
  ];
  sparseTimesDense: [bounds: U32, starts: U32, indices: U32, values: F64, dense: F64, k: number, out: F64];
  sampleProduct: [bounds: U32, starts: U32, indices: U32, left: F64, right: F64, k: number, out: F64];
  denseTimesDense: [...Blocks, left: F64, inner: number, right: F64, k: number, out: F64];
  crossBlock: [...Blocks, left: F64, inner: number, right: F64, k: number, out: F64];
  solveRows: [...Problems, scratch: F64];
  descendRows: [...Problems, floor: number, reports: F64];
  chooseClusters: [first: number, end: number, block: number, ...Clustered];
  moveRows: [first: number, end: number, ...Clustered, moves: U32];
  findNeighbours: [
    first: number,
    ...Blocks,
    starts: U32,
    indices: U32,
    values: F64,
    columnStarts: U32,
    columnRows: U32,
    columnValues: F64,
    scales: F64,
    sums: F64,
    count: number,
    neighbours: U32,
    cosines: F64,
  ];
  divideRows: [count: number, rows: U32, starts: U32, taskWork: number, bounds: U32, sizes: U32];
  sampleRows: [
    ...Listed,
    rowScales: F32 | undefined,
    ids: U32 | undefined,
    seed: number,
    share: number,
    most: number,
    columns: number,
    numbers: U32,
    places: U32,
    newStarts: U32,
    newIndices: U32,
    newValues: F32,
    sizes: U32,
  ];
  splitSample: [
    rows: number,
    columns: number,
    starts: U32,
    indices: U32,
    values: F32,
    seed: number,
    maxIterations: number,
    settled: number,
    w: F64,
    products: F64,
    h: F64,
    gram: F64,
    places: U32,
    sides: U32,
  ];
  moveSides: [...Listed, sides: U32, choices: U32, columns: number, sums: F64, sizes: U32, scratch: U32];
  tabulateSides: [columns: number, sums: F64, table: F32, report: F64];
  measureSides: [columns: number, sums: F64, report: F64];
  listSides: [count: number, rows: U32, sides: U32, lefts: number, list: U32];
  chooseSides: [
    ...Entries,
    ids: U32 | undefined,
    seed: number,
    share: number,
    table: F32,
    leftTotal: number,
    rightTotal: number,
    sides: U32,
    choices: U32,
  ];
  bisectRows: [
    count: number,
    orders: F64,
    next: U32,
    rows: U32,
    starts: U32,
    indices: U32,
    values: F32,
    rowScales: F32 | undefined,
    ids: U32 | undefined,
    columns: number,
    maxIterations: number,
    settledShare: number,
    lastShare: number,
    scratchBytes: number,
    scratch: F64,
  ];
  sumGroups: [...Entries, sign: 1 | -1, columns: number, sums: F64];
  clearSums: [columns: number, sums: F64];
  measureGroups: [...Entries, columns: number, sums: F64, dots: F64, toWhole: F32, toOthers: F32];
  listMoves: [
    count: number,
    rows: U32,
    choices: U32,
    bestScores: F32,
    leafCount: number,
    leaves: U32,
    sizes: U32,
    keepers: U32,
    movers: U32,
    bounds: U32,
    moves: U32,
  ];
  applyMoves: [bounds: U32, moves: U32, starts: U32, indices: U32, values: F32, columns: number, sums: F64];
  tabulatePowers: [
    termsPerTask: number,
    terms: number,
    sums: F64,
    width: number,
    threeQuarters: 0 | 1,
    steps: F32 | undefined,
    table: F32,
    totals: F32,
  ];
  gramOfTable: [tasks: number, terms: number, width: number, table: F32, gram: F32];
  dotVectors: [block: number, count: number, rows: U32, ...Vectors, direction: F32, dots: F32];
  sumVectors: [block: number, groups: number, bounds: U32, rows: U32, ...Vectors, unit: 0 | 1, sums: F32];
  pairWithin: [bounds: U32, rows: U32, ...Vectors, count: number, neighbours: U32, cosines: F32];
  pairNeighbours: [...Blocks, ...Vectors, count: number, earlier: U32, neighbours: U32, cosines: F32];
  chooseByMeaning: [
    ...Entries,
    count: number,
    width: number,
    table: F32,
    totals: F32,
    scales: F32,
    ...Vectors,
    sums: F32,
    lengths: F32,
    termWeight: number,
    meaningWeight: number,
    leaves: U32,
    temperature: number,
    seed: number,
    scratch: F32,
    choices: U32,
    bestScores: F32,
    reports: F64,
  ];
  chooseLeaves: [
    ...Entries,
    ids: U32 | undefined,
    count: number,
    width: number,
    table: F32,
    steps: F32 | undefined,
    grain: number,
    totals: F32,
    scales: F32,
    leaves: U32,
    leaveOut: 0 | 1,
    temperature: number,
    seed: number,
    clearLead: number,
    rest: number,
    rests: U32,
    scratch: F32,
    choices: U32,
    bestScores: F32,
  ];
}
