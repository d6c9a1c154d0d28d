import { seededRandom } from '../../../../pipeline/matrix/random.js';

/** The counts of documents that are given as lists of term numbers. */
export function countsOf(documents) {
  const [starts, indices, values] = [[0], [], []];
  for (const words of documents) {
    const counts = new Map();
    for (const term of words) counts.set(term, (counts.get(term) ?? 0) + 1);
    indices.push(...counts.keys());
    values.push(...counts.values());
    starts.push(indices.length);
  }
  return {
    documents: documents.length,
    terms: indices.reduce((most, term) => Math.max(most, term)) + 1,
    starts: Uint32Array.from(starts),
    indices: Uint32Array.from(indices),
    values: Float32Array.from(values),
  };
}

/** Draws from a Pólya urn, which is to draw from a distribution that was itself drawn from this Dirichlet prior. */
function urn(prior, random) {
  const masses = [...prior];
  let total = masses.reduce((sum, mass) => sum + mass);
  return () => {
    let point = random() * total++;
    const drawn = masses.findIndex((mass) => (point -= mass) < 0);
    masses[drawn]++;
    return drawn;
  };
}

/** Counts drawn from the model itself. */
export function plantedCounts({ alpha, beta, documents, length, terms }) {
  const random = seededRandom(7);
  const topics = alpha.map(() => urn(new Array(terms).fill(beta), random));
  const drawDocument = () => Array.from({ length }, urn(alpha, random)).map((topic) => topics[topic]());
  return { ...countsOf(Array.from({ length: documents }, drawDocument)), terms };
}
