import { readFileSync } from 'node:fs';
import { builtFile } from '../../core/built-file.js';

/** Per language's number: its score. */
type Scores = Record<number, number>;

interface Model {
  type: string;
  languages: Record<number, string>;
  ngrams: Record<string, Scores | undefined>;
}

/** As scripts/copy-language-files.js writes it. An n-gram's scores are JSON: a language, its score, and so on. */
type StoredModel = Omit<Model, 'ngrams'> & { ngrams: string[]; scores: string[] };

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

/** eld's smallest model, whose own module takes half a second to import. Scores are parsed only when asked for. */
export function readModel(): Model {
  const stored = JSON.parse(readFileSync(builtFile('vendor/eld/model.json'), 'utf8')) as StoredModel;
  const places = new Map<string, number>();
  stored.ngrams.forEach((ngram, place) => places.set(ngram, place));
  const known = new Map<number, Scores>();
  const scoresOf = (ngram: string) => {
    const place = places.get(ngram);
    if (place === undefined) return undefined;
    if (!known.has(place)) known.set(place, parseScores(stored.scores[place]));
    return known.get(place);
  };
  return {
    type: stored.type,
    languages: stored.languages,
    ngrams: new Proxy({}, { get: (_, ngram: string) => scoresOf(ngram) }),
  };
}

function parseScores(json: string): Scores {
  const numbers = JSON.parse(json) as number[];
  const scores: Scores = {};
  for (let at = 0; at < numbers.length; at += 2) scores[numbers[at]] = numbers[at + 1];
  return scores;
}
