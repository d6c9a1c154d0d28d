import { deriveSeed, seededRandom } from '../../pipeline/matrix/random.js';
import { tfIdf } from '../../pipeline/vectors/tf-idf.js';
import { bestMatching } from '../../pipeline/evaluate/matching.js';

/**
 * Documents whose tokens come from their topic's own words with chance `signal`, and otherwise from a Zipf background.
 * `sizes` are the topics' numbers of documents, which come topic by topic. `tokensOf` may change a document's tokens.
 * Gives unit TF-IDF rows, the counts, and each document's topic.
 */
export function planted({
  sizes = [60, 60, 60, 60, 60],
  length = 40,
  signal = 0.35,
  words = 60,
  background = 700,
  seed = 0,
  tokensOf = (tokens) => tokens,
} = {}) {
  const random = seededRandom(deriveSeed(seed, 0));
  const classes = sizes.flatMap((size, topic) => new Array(size).fill(topic));
  const draw = (topic) =>
    random() < signal ? `${topic}:${Math.floor(random() * words)}` : `-:${Math.floor((background + 1) ** random())}`;
  const documents = classes.map((topic, document) =>
    tokensOf(
      Array.from({ length }, () => draw(topic)),
      document,
      random,
    ),
  );
  const numbers = new Map([...new Set(documents.flat())].map((word, term) => [word, term]));
  const [starts, indices, values] = [[0], [], []];
  for (const tokens of documents) {
    for (const word of new Set(tokens)) {
      indices.push(numbers.get(word));
      values.push(tokens.filter((token) => token === word).length);
    }
    starts.push(indices.length);
  }
  const arrays = {
    starts: Uint32Array.from(starts),
    indices: Uint32Array.from(indices),
    values: Float32Array.from(values),
  };
  const counts = { documents: documents.length, terms: numbers.size, ...arrays };
  return { matrix: tfIdf(counts), counts, classes, words: [...numbers.keys()] };
}

/** The share of the documents that `counts` picks which fall in their class's cluster, under the best matching. */
export function accuracy(classes, clusters, counts = () => true) {
  const picked = [...classes.keys()].filter(counts);
  const table = Array.from({ length: Math.max(...classes) + 1 }, () => new Array(Math.max(...clusters) + 1).fill(0));
  for (const document of picked) table[classes[document]][clusters[document]]++;
  return bestMatching(table).reduce((sum, column, row) => sum + (table[row][column] ?? 0), 0) / picked.length;
}

/** Labels as a method gets them, with the class of every `step`th document. */
export const everyNthLabel = (classes, step) => ({
  names: [...new Set(classes)].map(String),
  classes: Int32Array.from(classes, (known, document) => (document % step === 0 ? known : -1)),
});
