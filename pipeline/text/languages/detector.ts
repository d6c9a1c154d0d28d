import { readFileSync } from 'node:fs';
import { builtFile } from '../../core/built-file.js';

/** Per language's number: its score. */
type Scores = Record<number, number>;

interface Model {
  type: string;
  languages: Record<number, string>;
  ngrams: Record<string, Scores | undefined>;
}

/** scripts/copy-language-files.js writes the model as a line of JSON, and a sorted line for each n-gram. */
const LINE_END = 10;

interface Eld {
  createEld: () => { instance: { detect(text: string): { language: string } }; loadData: (model: Model) => void };
}

let loaded: Promise<(text: string) => string> | undefined;

/** eld's detector, which gives a text's language code or ''. */
export const loadDetector = (): Promise<(text: string) => string> => (loaded ??= load());

async function load() {
  const { instance, loadData } = ((await import(builtFile('vendor/eld/languageDetector.js').href)) as Eld).createEld();
  loadData(readModel());
  return (text: string) => instance.detect(text).language;
}

/** eld's smallest model, whose own module takes half a second to import. An n-gram is parsed only when asked for. */
export function readModel(): Model {
  const file = readFileSync(builtFile('vendor/eld/model.txt'));
  const first = file.indexOf(LINE_END) + 1;
  const known = new Map<string, Scores | undefined>();
  const scoresOf = (ngram: string) =>
    (known.has(ngram) ? known : known.set(ngram, findScores(file, first, ngram))).get(ngram);
  return {
    ...(JSON.parse(file.toString('utf8', 0, first)) as Omit<Model, 'ngrams'>),
    ngrams: new Proxy({}, { get: (_, ngram: string) => scoresOf(ngram) }),
  };
}

/** A binary search of the lines from `low` on. */
function findScores(file: Buffer, low: number, ngram: string): Scores | undefined {
  const wanted = Buffer.from(`${ngram}\t`);
  for (let high = file.length; low < high;) {
    let line = (low + high) >>> 1;
    while (file[line - 1] !== LINE_END) line--;
    let same = 0;
    while (same < wanted.length && file[line + same] === wanted[same]) same++;
    let end = line + same;
    if (same < wanted.length && file[end] > wanted[same]) {
      high = line;
      continue;
    }
    while (file[end] !== LINE_END) end++;
    if (same === wanted.length) return parseScores(file.toString('latin1', line + same, end));
    low = end + 1;
  }
  return undefined;
}

function parseScores(json: string): Scores {
  const numbers = JSON.parse(json) as number[];
  const scores: Scores = {};
  for (let at = 0; at < numbers.length; at += 2) scores[numbers[at]] = numbers[at + 1];
  return scores;
}
