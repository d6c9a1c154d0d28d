import { createAnalyser } from '../../../pipeline/text/analyser.js';
import { resolveLanguage } from '../../../pipeline/text/languages/catalogue.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { rulesOf, TEXT_RULES } from '../../../pipeline/text/rules.js';
import { leavesOf } from '../../../pipeline/core/topic-tree.js';
import type { ModelMeaning } from '../../../pipeline/classify/model.js';
import type { RunModel } from './run-model.js';

/** The line of JSON in a model file. */
export interface ModelHeader extends Omit<RunModel, 'idf' | 'sums' | 'meaning'> {
  meaning?: { encoder: string; digest: string; dimensions: number; weight: number };
  about: string;
  arrays: { name: string; type: string; length: number }[];
}

const isText = (value: unknown) => typeof value === 'string';
const isPositive = (value: number) => Number.isFinite(value) && value > 0;

/** Throws unless the parts fit together. Gzip's checksum finds accidents, but not a file that was edited. */
export function checkedModel(model: RunModel): RunModel {
  const { analysis, keys, common, idf, documents, topics, leafTopics, sums, bar, reading, meaning } = model;
  resolveTextOptions(analysis.options);
  createAnalyser(analysis);
  const earlier = new Set<number | null>();
  const leaves = new Set(leavesOf(topics).map(({ id }) => id));
  const rules = rulesOf(analysis);
  const sound = [
    Number.isInteger(rules) && rules >= 1 && rules <= TEXT_RULES,
    analysis.languages.length > 0 && analysis.languages.every((code) => resolveLanguage(code) === code),
    [keys, common, reading.roles.text].every((texts) => texts.every(isText)),
    [reading.roles.id, reading.roles.title].every((name) => name === undefined || isText(name)),
    isPositive(documents) && idf.length === keys.length && idf.every(isPositive),
    topics.every(
      ({ id, parent, label }, at) =>
        Number.isInteger(id) && isText(label) && (at === 0 ? parent === null : earlier.has(parent)) && earlier.add(id),
    ),
    earlier.size === topics.length && leafTopics.every((id) => leaves.has(id)),
    sums.starts.length === keys.length + 1 && sums.starts[keys.length] === sums.leafIndices.length,
    sums.starts.every((start, term) => term === 0 || start >= sums.starts[term - 1]),
    sums.leafIndices.every((leaf) => leaf < sums.leaves),
    sums.sums.length === sums.leafIndices.length && sums.sums.every(isPositive),
    [bar.height, bar.slope, bar.longest, bar.expected].every(Number.isFinite),
    !meaning || isSound(meaning, sums.leaves),
  ];
  if (!sound.every(Boolean)) throw new Error("The model's parts do not fit together.");
  return model;
}

const isSound = (
  { encoder, digest, space: { dimensions, weight, mean, components }, leaves }: ModelMeaning,
  count: number,
) =>
  [encoder, digest].every(isText) &&
  Number.isInteger(dimensions) &&
  isPositive(weight) &&
  weight <= 1 &&
  components.length === dimensions * mean.length &&
  leaves.values.length === dimensions * count &&
  [mean, components, leaves.values].every((array) => array.every(Number.isFinite));
