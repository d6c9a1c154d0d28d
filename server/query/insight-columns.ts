import { numbersOf, typedColumn, type TypedColumn } from '../../pipeline/browse/typed-column.js';
import { filledWith } from '../../pipeline/core/cells.js';
import { InputError } from '../../pipeline/core/errors.js';
import { counted, listed } from '../../pipeline/core/wording.js';
import { MOST_VALUES } from '../../pipeline/insights/compare-topics.js';
import { scoreRank, suitsSegments } from '../../pipeline/insights/guess-columns.js';
import { findColumn, wordingOf } from '../../pipeline/read/roles.js';
import type { InsightChoices } from '../schemas/insights.js';
import type { Browsable } from './browsable.js';

/** A wide survey has hundreds of columns. Only those that are best to group by are looked at for a guess. */
const LOOKED_AT = 24;
const MOST_GUESSED = 6;

/** The columns that topics are compared by: those that were named, and guesses for the rest. */
export async function insightColumns(run: Browsable, choices: InsightChoices, answered: Uint32Array) {
  const { columns, roles, wordings } = run;
  const warnings: string[] = [];
  /** The columns that have too many values to list them all. */
  const partial = new Set<string>();
  const load = async (name: string) => {
    const column = await run.column(name);
    if (column.unlisted && !column.measured) partial.add(name);
    return [name, typedColumn(column)] as const;
  };
  const named = (name: string) => {
    const column = findColumn(columns, name, wordings);
    if (column === undefined)
      throw new InputError(`There is no column "${name}". The columns are ${listed(columns, 30)}.`);
    return load(column);
  };
  const numeric = async (name: string | undefined, use: string) => {
    const found = name ? await named(name) : undefined;
    if (!found || found[1].numbers) return found;
    const examples = listed(found[1].groups.slice(0, 3).map(({ label }) => label));
    throw new InputError(
      `"${found[0]}" holds ${examples || 'nothing'}, not numbers, so it cannot be ${use}. Choose a numeric column.`,
    );
  };

  const weight = await numeric(choices.weightColumn, 'the weights');
  let score = await numeric(choices.score, 'a score');
  const given =
    choices.by === undefined ? undefined : await Promise.all([choices.by].flat().filter(Boolean).map(named));
  const taken = [...roles.text, roles.title, roles.id, roles.date, ...(roles.otherIds ?? []), weight?.[0]];
  const isNeeded = choices.score === undefined || !given;
  const others = isNeeded
    ? (await run.rankedColumns()).filter(({ name, distinct }) => distinct > 1 && !taken.includes(name))
    : [];
  const free = await Promise.all(others.slice(0, LOOKED_AT).map(({ name }) => load(name)));
  const headingOf = (name: string) => `${name} ${wordingOf(wordings, name) ?? ''}`;

  if (choices.score === undefined) {
    const ranked = free
      .filter(([name]) => name !== roles.label)
      .map((column) => ({ column, rank: scoreRank(headingOf(column[0]), column[1]) }));
    score = ranked.filter(({ rank }) => rank > 0).sort((a, b) => b.rank - a.rank)[0]?.column;
  }
  const suits = ([name, column]: (typeof free)[number]) =>
    name !== score?.[0] && !partial.has(name) && suitsSegments(headingOf(name), column, answered.length);
  const by = new Map(given ?? free.filter(suits).slice(0, MOST_GUESSED));
  for (const [name, { groups }] of given ?? []) {
    if (partial.has(name))
      warnings.push(`"${name}" has too many values to list, so the documents with rare ones are in no segment.`);
    else if (groups.length > MOST_VALUES)
      warnings.push(
        `"${name}" has ${counted(groups.length, 'value')}. Only its ${MOST_VALUES} commonest are compared.`,
      );
  }
  const weights = weight ? weightsIn(...weight, answered, warnings) : new Float64Array(run.tree.homes.length).fill(1);
  return { by, score, weightColumn: weight?.[0] ?? null, weights, warnings };
}

function weightsIn(name: string, column: TypedColumn, answered: Uint32Array, warnings: string[]): Float64Array {
  const weights = numbersOf(column);
  if (answered.some((document) => weights[document] < 0))
    throw new InputError(`"${name}" has negative numbers, so it cannot be the weights. Choose another column.`);
  if (answered.length > 0 && !answered.some((document) => weights[document] > 0))
    throw new InputError(`No document has a weight above 0 in "${name}". Choose another column.`);
  const lacking = answered.reduce((count, document) => count + Number(Number.isNaN(weights[document])), 0);
  if (lacking > 0)
    warnings.push(
      `${counted(lacking, 'document has', 'documents have')} no weight in "${name}", and ${lacking === 1 ? 'counts' : 'count'} in no share or mean.`,
    );
  return filledWith(weights, (document) => weights[document] || 0);
}
