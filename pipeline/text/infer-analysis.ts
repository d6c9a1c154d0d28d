import { createAnalyser, type Analysis } from './analyser.js';
import { answerFinder } from './clean/answers.js';
import { boilerplateRemover, findBoilerplate } from './clean/boilerplate.js';
import { withoutNoise } from './clean/clean.js';
import type { LanguageCount } from './languages/catalogue.js';
import { findLanguages, only, type FoundLanguages } from './languages/detect.js';
import { resolveTextOptions, type TextOptions } from './options.js';
import { findPhrases } from './phrases.js';
import { TEXT_RULES } from './rules.js';
import { checkRoomForPhrases } from './size-limit.js';
import type { TokenSettings } from './tokeniser.js';
import { splitWords } from './words.js';

/** A corpus's texts, in any order and as often as needed, without all being in memory. */
export interface Texts {
  length: number;
  at(position: number): string | undefined;
  [Symbol.iterator](): Iterator<string>;
}

const SAMPLE_DOCUMENTS = 1000;
/** Phrases are rarer than languages and signatures, and need more text to show. */
const PHRASE_DOCUMENTS = 5000;
/** Of a longer text, the survey reads both ends. */
const LONGEST_SAMPLED_TEXT = 6000;
const GOLDEN_RATIO = 0.6180339887498949;

/** Lets a survey share its work, and lets counting start as soon as enough is known. */
interface AnalysisHelper {
  findLanguages(sample: string[]): Promise<FoundLanguages>;
  start?(settings: TokenSettings): void;
}

/** Learns a corpus's languages, boilerplate and phrases from an evenly spread sample. */
export async function inferAnalysis(
  texts: Texts,
  given: TextOptions,
  helper: AnalysisHelper = { findLanguages },
  rules = TEXT_RULES,
): Promise<Analysis> {
  // A stop word must be cut as the texts are.
  const options = rules >= 2 ? given : { ...given, stopWords: given.stopWords.flatMap(splitWords) };
  const answerIn = answerFinder({ rules, options });
  const sample = sampleOf(texts, SAMPLE_DOCUMENTS)
    .flatMap((text) => answerIn(text) ?? [])
    .map((text) => withoutNoise(text, options));
  const boilerplate = options.keepBoilerplate ? { passages: [], copyright: false } : findBoilerplate(sample);
  if (!options.phrases) helper.start?.({ rules, options, boilerplate });
  const languages =
    options.language === 'auto'
      ? await helper.findLanguages(sample.map(boilerplateRemover(boilerplate)))
      : only(options.language);
  const analysis = { rules, options, ...languages, boilerplate, phrases: [] };
  if (!options.phrases) return analysis;

  const analyser = createAnalyser(analysis);
  const cleaned = new Set(sampleOf(texts, PHRASE_DOCUMENTS).map((text) => analyser.clean(text)));
  checkRoomForPhrases(cleaned);
  const phrases = findPhrases([...cleaned].map((text) => analyser.clausesOf(text, analyser.languageOf(text))));
  helper.start?.({ ...analysis, phrases });
  return { ...analysis, phrases };
}

/** The languages of some texts, the commonest first. */
export async function detectLanguages(texts: string[]): Promise<LanguageCount[]> {
  const analysis = await inferAnalysis(texts, resolveTextOptions());
  const analyser = createAnalyser(analysis);
  const codes = texts.map((text) => analyser.languageOf(analyser.clean(text)));
  return rankLanguages(
    analysis,
    analysis.languages.map((code) => codes.filter((other) => other === code).length),
  );
}

/** Pairs an analysis's languages with their numbers of documents, the commonest first. */
export const rankLanguages = ({ languages }: Analysis, documents: number[]): LanguageCount[] =>
  languages
    .map((code, language) => ({ code, documents: documents[language] }))
    .filter(({ documents }) => documents > 0)
    .sort((a, b) => b.documents - a.documents);

/** Stratified sampling: one position from each equal part, at a varying place, so that rows that take turns are all seen. */
export function samplePositions(length: number, most: number): number[] {
  const size = Math.min(most, length);
  const startOf = (stratum: number) => Math.floor((stratum * length) / size);
  return Array.from({ length: size }, (_, stratum) => {
    const offset = Math.floor(((stratum * GOLDEN_RATIO) % 1) * (startOf(stratum + 1) - startOf(stratum)));
    return startOf(stratum) + offset;
  });
}

function sampleOf(texts: Texts, most: number): string[] {
  return samplePositions(texts.length, most).map((position) => {
    const text = texts.at(position) ?? '';
    if (text.length <= LONGEST_SAMPLED_TEXT) return text;
    // Copied, since a slice would keep its whole document in memory.
    return structuredClone(`${text.slice(0, LONGEST_SAMPLED_TEXT / 2)}\n${text.slice(-LONGEST_SAMPLED_TEXT / 2)}`);
  });
}
