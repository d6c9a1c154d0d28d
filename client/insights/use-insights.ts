import type { Insights } from '../../server/http/api-types.js';
import { useApi, type Loading } from '../api/use-api.js';
import { filterOf, type Place } from '../place.js';
import { useRun } from '../run/context.js';

/** An exported file says when it had only its sample of the documents to count. */
export type Found = Insights & { sampled?: true };

export const SAMPLED = 'only the typical documents that this file carries, which are not a random sample';

/** The address's choices, as the insights and export routes take them. */
export const choicesOf = (place: Place) => ({
  by: place.segment,
  score: place.score,
  weightColumn: place.weight,
  period: place.period,
  count: place.count,
});

export function useInsights(quotes: number): Loading<Found> {
  const { place, cut, path } = useRun();
  return useApi<Found>(path(['insights'], { ...filterOf(place), cut, ...choicesOf(place), quotes }));
}

/** Undefined for the finest. */
export const levelOf = ({ level }: Place): number | undefined =>
  /^[1-9]\d*$/.test(level ?? '') ? Number(level) : undefined;
