const MAX_SWEEPS = 30;

/** Orders a table's rows and columns so that, drawn as two sides joined by its cells, little weight crosses. */
export function untangle(table: number[][]): { rows: number[]; columns: number[] } {
  const chain = chainOf(table);
  const rows = chain.filter((node) => node < table.length);
  const columns = chain.filter((node) => node >= table.length).map((node) => node - table.length);
  // Squared, so that many threads do not count for more than one broad ribbon.
  const weights = table.map((row) => row.map((count) => count ** 2));
  const turned = columns.map((_, column) => weights.map((row) => row[column]));
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    if (swapNeighbours(weights, rows, columns) + swapNeighbours(turned, columns, rows) === 0) break;
  }
  return { rows, columns };
}

/** Rows, and columns numbered after them, in one line: the heaviest cells first join chains by their nearer ends. */
function chainOf(table: number[][]): number[] {
  const cells = table
    .flatMap((counts, row) =>
      counts.flatMap((count, at) => (count > 0 ? { row, column: table.length + at, count } : [])),
    )
    .sort((a, b) => b.count - a.count);
  const chains = Array.from({ length: table.length + table[0].length }, (_, node) => [node]);
  for (const { row, column } of cells) {
    const [first, second] = [chains[row], chains[column]];
    if (first === second) continue;
    if (first.indexOf(row) < (first.length - 1) / 2) first.reverse();
    if (second.indexOf(column) > (second.length - 1) / 2) second.reverse();
    for (const node of second) {
      first.push(node);
      chains[node] = first;
    }
  }
  return [...new Set(chains)].flat();
}

/** Swaps neighbours in `order` wherever less then crosses, and counts the swaps. */
function swapNeighbours(weights: number[][], order: number[], opposite: number[]): number {
  let swaps = 0;
  for (let at = 1; at < order.length; at++) {
    const [upper, lower] = [weights[order[at - 1]], weights[order[at]]];
    let [upperSoFar, lowerSoFar, gain] = [0, 0, 0];
    for (const other of opposite) {
      gain += upper[other] * lowerSoFar - lower[other] * upperSoFar;
      upperSoFar += upper[other];
      lowerSoFar += lower[other];
    }
    if (gain <= 0) continue;
    [order[at - 1], order[at]] = [order[at], order[at - 1]];
    swaps++;
  }
  return swaps;
}
