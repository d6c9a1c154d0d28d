import { numbersOf, type TypedColumn } from '../browse/typed-column.js';
import { sixDigits } from '../core/wording.js';
import { Measure, type Estimate } from './differences.js';
import { survivesHolm } from './distributions.js';
import type { Insights, Segment, TopicInsight } from './insights.js';
import type { Periods } from './periods.js';
import { liftsOf, tallyOf, type Grouping } from './segments.js';

const SEGMENTS_TOLD = 5;
/** Of a column with more values, the commonest are compared. */
export const MOST_VALUES = 40;

/** The answered documents, what each weighs, and each topic's own. */
export interface Population {
  everyone: Uint32Array;
  weights: Float64Array;
  members: Uint32Array[];
  /** The family-wise error that each kind of difference may have, and each topic's share of it. */
  alpha: number;
  allowances: number[];
}

/** Leaves and branches get half each, so that many small topics do not drown the few large ones. */
export function allowancesOf(areLeaves: boolean[]): number[] {
  const leaves = areLeaves.filter(Boolean).length;
  const branches = areLeaves.length - leaves;
  return areLeaves.map((isLeaf) => (branches === 0 ? 1 / leaves : 0.5 / (isLeaf ? leaves : branches)));
}

export const weightOf = (documents: Uint32Array, weights: Float64Array): number =>
  documents.reduce((sum, document) => sum + weights[document], 0);

const intervalOf = ({ low, high }: Pick<Estimate, 'low' | 'high'>, scale = 1) => ({
  low: sixDigits(scale * low),
  high: sixDigits(scale * high),
});
const sharesOf = (own: Float64Array, all: Float64Array) =>
  Array.from(own, (weight, at) => (all[at] > 0 ? sixDigits(weight / all[at]) : null));

export function compareOverTime({ everyone, weights, members, alpha, allowances }: Population, periods: Periods) {
  const measure = new Measure(periods.days, weights, everyone);
  const slopes = members.map((own) => measure.slope(own));
  const marks = survivesHolm(
    slopes.map((slope, at) => ({ p: slope?.p ?? 1, share: allowances[at] })),
    alpha,
  );
  const all = tallyOf(periods, everyone, weights);
  return {
    points: periods.points.map((point, at) => ({ ...point, documents: sixDigits(all.weights[at]) })),
    topics: slopes.map((slope, at): Pick<TopicInsight, 'trend' | 'timeline'> => ({
      trend: slope
        ? { change: sixDigits(slope.value * periods.span), ...intervalOf(slope, periods.span), significant: marks[at] }
        : null,
      timeline: sharesOf(tallyOf(periods, members[at], weights).weights, all.weights),
    })),
  };
}

export function compareScores(
  { everyone, weights, members, alpha, allowances }: Population,
  column: string,
  typed: TypedColumn,
) {
  const measure = new Measure(numbersOf(typed), weights, everyone);
  if (Number.isNaN(measure.mean)) return undefined;
  const found = members.map((own) => measure.difference(own));
  const marks = survivesHolm(
    found.map((own, at) => ({ p: own?.difference?.p ?? 1, share: allowances[at] })),
    alpha,
  );
  const topics = found.map((own, at): TopicInsight['score'] => ({
    column,
    mean: own ? sixDigits(own.mean) : null,
    ...(own?.difference
      ? { difference: sixDigits(own.difference.value), ...intervalOf(own.difference) }
      : { difference: null, low: null, high: null }),
    significant: marks[at],
  }));
  return { overall: { column, mean: sixDigits(measure.mean) }, topics };
}

/** One correction covers every topic, column and value. */
export function compareSegments(
  { everyone, weights, members, alpha, allowances }: Population,
  columns: Map<string, TypedColumn>,
) {
  const total = weightOf(everyone, weights);
  const shares = members.map((own) => weightOf(own, weights) / total);
  const found = members.map(() => [] as (Segment & { p: number; strength: number })[]);
  const cells = members.map((): number[][] => []);
  const crosstabs: Insights['crosstabs'] = [];
  let values = 0;
  for (const [column, { codes, groups, groupsOf }] of columns) {
    const count = Math.min(groups.length, MOST_VALUES);
    // The rarer values still count among the rest.
    const capped = groups.length > count ? groupsOf.map((own) => own.map((group) => Math.min(group, count))) : groupsOf;
    const grouping: Grouping = { codes, groupsOf: capped, count: count + 1 };
    const all = tallyOf(grouping, everyone, weights);
    const used = [...groups.keys()].slice(0, count).filter((group) => all.weights[group] > 0);
    crosstabs.push({
      column,
      values: used.map((group) => ({ ...groups[group], documents: sixDigits(all.weights[group]) })),
    });
    values += used.length;
    members.forEach((documents, at) => {
      const own = tallyOf(grouping, documents, weights);
      cells[at].push(used.map((group) => sixDigits(own.weights[group])));
      for (const { group, share, lift, p, strength, ...interval } of liftsOf(own, all, shares[at])) {
        if (group === count) continue;
        const figures = { share: sixDigits(share), lift: sixDigits(lift), ...intervalOf(interval) };
        found[at].push({ column, value: groups[group].label, ...figures, significant: false, p, strength });
      }
    });
  }
  const tested = found.flat();
  const tests = found.flatMap((segments, at) => segments.map(({ p }) => ({ p, share: allowances[at] / values })));
  survivesHolm(tests, alpha).forEach((mark, at) => (tested[at].significant = mark));
  const topics = found.map((segments, at): Pick<TopicInsight, 'segments' | 'crosstabs'> => ({
    segments: segments
      .sort((a, b) => a.p - b.p || b.strength - a.strength)
      .filter(({ significant }, rank) => significant || rank < SEGMENTS_TOLD)
      .map(({ column, value, share, lift, low, high, significant }) => ({
        column,
        value,
        share,
        lift,
        low,
        high,
        significant,
      })),
    crosstabs: cells[at],
  }));
  return { crosstabs, topics };
}
