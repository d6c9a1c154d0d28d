import type { Comparison, Plan } from '../../../data/comparisons.js';
import { codeVersion } from '../../../pipeline/core/code-version.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { checkEnoughDocuments } from '../../../pipeline/fit/fit-topics.js';
import { resolveFitConfig } from '../../../pipeline/fit/fit-config.js';
import { withoutEmptyDocuments } from '../../../pipeline/core/sparse-matrix.js';
import { takesMeaning, USUALLY_COMPARED } from '../../../pipeline/methods/registry.js';
import type { CompareChoices } from '../../schemas/compare.js';
import type { ActionContext } from '../context.js';
import { openCorpus, type CorpusRequest } from '../open-corpus.js';
import { openMatrix } from '../open-matrix.js';
import { classesOf } from '../show.js';
import { skipWarnings, understood, warningsOf } from '../understood.js';
import { meaningChoiceOf, type MeaningOptions } from '../../../pipeline/embed/choice.js';
import { checkHasTexts } from '../open-meaning.js';

const DEFAULT_SEEDS = 3;
const MAX_SEEDS = 1000;
const DEFAULT_K = [5, 10, 20];

export type Choices = Omit<CompareChoices, 'corpus'> & MeaningOptions;
export type CompareRequest = CorpusRequest & Choices;

/** Checks all that can be checked before any text is read, and fills in what defaults it can. */
export function resolveChoices(choices: Choices): Pick<Plan, 'methods' | 'seeds'> & Partial<Pick<Plan, 'k'>> {
  const { methods = USUALLY_COMPARED.map((method) => ({ method })), k, seeds = DEFAULT_SEEDS } = choices;
  if (!Number.isInteger(seeds) || seeds < 1 || seeds > MAX_SEEDS) {
    throw new InputError(`The number of seeds must be from 1 to ${MAX_SEEDS}, not ${seeds}.`);
  }
  for (const each of k ?? []) resolveFitConfig({ k: each });
  const resolved = methods
    .map((entry) => resolveFitConfig({ ...entry, k: 2 }))
    .map(({ method, options }) => ({ method, options }));
  const distinct = [...new Map(resolved.map((entry) => [JSON.stringify(entry), entry])).values()];
  const meaning = meaningChoiceOf(choices);
  // Refuses meaning by the first method's name if none takes it.
  if (!distinct.some(({ method }) => takesMeaning(method))) resolveFitConfig({ ...distinct[0], k: 2, meaning });
  return {
    methods: distinct.flatMap((entry) =>
      meaning && takesMeaning(entry.method) ? [entry, { ...entry, meaning }] : entry,
    ),
    k: k && [...new Set(k)].sort((a, b) => a - b),
    seeds,
  };
}

/** Stores a comparison, and its corpus if that is new, or finds the one that the same request made. */
export async function planComparison(
  request: CompareRequest,
  context: ActionContext,
): Promise<{ comparison: Comparison; warnings: string[] }> {
  const { workspace } = context;
  const { methods, k: given, seeds } = resolveChoices(request);
  const corpus = await openCorpus(workspace, request, context);
  const matrix = await openMatrix(workspace, corpus, context);
  const usable = withoutEmptyDocuments(matrix.terms.counts).kept.length;
  const k = given ?? usualK(classesOf(corpus), usable);
  checkEnoughDocuments(usable, corpus.documents.length, k.at(-1)!);

  const choice = meaningChoiceOf(request);
  checkHasTexts(corpus, choice);
  // The user's own files may change under one name, and then it is another comparison.
  if (choice?.encoder || choice?.vectors) {
    const { openSource } = await import('../../../pipeline/embed/source.js');
    const source = await openSource(choice, matrix.terms.languages, context);
    for (const entry of methods) entry.meaning &&= source.choice;
  }

  const plan = { methods, k, seeds, columns: corpus.columns, roles: corpus.roles, code: codeVersion() };
  const comparison = workspace.write(() => workspace.comparisons.open(matrix.save().id, plan));
  context.inform(understood(corpus, matrix.terms));
  return { comparison, warnings: [...warningsOf(corpus, matrix.terms), ...skipWarnings(corpus)] };
}

function usualK(classes: string[] | undefined, documents: number): number[] {
  const count = new Set(classes?.map((name) => name.trim()).filter(Boolean)).size;
  const fitting = (count >= 2 ? [count] : DEFAULT_K).filter((k) => 2 * k <= documents);
  return fitting.length > 0 ? fitting : [2];
}
