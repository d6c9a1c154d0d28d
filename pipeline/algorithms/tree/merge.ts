/** Cluster `from` joins cluster `into`, which keeps its number. */
export interface Merge {
  into: number;
  from: number;
  cost: number;
}

/**
 * Joins clusters two at a time, the cheapest pair first, until `count` are left. `products` holds the dot products of
 * their vectors, and is used up. Joining a and b loses ‖a‖ + ‖b‖ − ‖a + b‖, which grows with ‖a‖‖b‖ / (‖a‖ + ‖b‖).
 * The loss alone would force even sizes, and the angle alone would leave one giant and some crumbs, so the cost lies
 * midway: the loss over the root of that factor.
 */
export function mergeClusters(products: Float64Array[], count: number): Merge[] {
  const norms = products.map((row, cluster) => Math.sqrt(row[cluster]));
  const live = new Set(products.keys());

  const costOf = (a: number, b: number) => {
    const loss = norms[a] + norms[b] - Math.sqrt(products[a][a] + products[b][b] + 2 * products[a][b]);
    return Math.max(0, loss) / Math.sqrt((norms[a] * norms[b]) / (norms[a] + norms[b]));
  };
  const cheapestFor = (into: number): Merge => {
    let best = { into, from: -1, cost: Infinity };
    for (const from of live) {
      const cost = from === into ? Infinity : costOf(into, from);
      if (cost < best.cost) best = { into, from, cost };
    }
    return best;
  };

  // A pair is always seen by the one of the two that changed last, so only stale offers need renewing.
  let offers = [...live].map(cheapestFor);
  const merges: Merge[] = [];
  while (live.size > count) {
    const merge = offers.reduce((best, offer) => (offer.cost < best.cost ? offer : best));
    const { into, from } = merge;
    merges.push(merge);
    live.delete(from);
    const square = products[into][into] + products[from][from] + 2 * products[into][from];
    for (const other of live) products[other][into] = products[into][other] += products[from][other];
    products[into][into] = square;
    norms[into] = Math.sqrt(square);
    offers = offers
      .filter((offer) => offer.into !== from)
      .map((offer) => (offer.from === from || offer.from === into ? cheapestFor(offer.into) : offer));
  }
  return merges;
}

/** The dot products of some vectors, less `share` of the part that lies along their sum. */
export function withoutCommonPart(products: Float64Array[], share: number): Float64Array[] {
  const withSum = products.map((row) => row.reduce((total, product) => total + product));
  const square = withSum.reduce((total, product) => total + product);
  return products.map((row, a) => row.map((product, b) => product - (share * withSum[a] * withSum[b]) / square));
}

/** Each cluster's number after the merges, counting from 0. */
export function numbersAfter(clusters: number, merges: Merge[]): Uint32Array {
  const numbers = new Uint32Array(clusters);
  const merged = new Set(merges.map(({ from }) => from));
  for (let cluster = 0, next = 0; cluster < clusters; cluster++) if (!merged.has(cluster)) numbers[cluster] = next++;
  for (const { into, from } of merges.toReversed()) numbers[from] = numbers[into];
  return numbers;
}
