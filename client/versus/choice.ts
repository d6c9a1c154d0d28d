import type { RunGroup, Versus, VersusSide } from '../../server/http/api-types.js';
import { here, type Place } from '../place.js';

export type Hand = 'left' | 'right';
export const HANDS: Hand[] = ['left', 'right'];

/** What the list of documents is narrowed to. Two topics mean their ribbon, unless they are chosen as a pair. */
export interface Choice {
  left?: string;
  right?: string;
  asPair?: boolean;
}

export const choiceOf = ({ topic, by, view }: Place): Choice => ({ left: topic, right: by, asPair: view === 'pair' });
export const isRibbon = ({ left, right, asPair }: Choice): boolean => Boolean(left && right && !asPair);

export const withChoice = ({ left, right, asPair }: Choice, more: Place = {}): Place =>
  here({ topic: left, by: right, view: asPair ? 'pair' : undefined, page: undefined, ...more });

export const isTopic = ({ id }: RunGroup): boolean => id !== 'outliers' && id !== 'empty';
export const topicsIn = ({ groups }: VersusSide): RunGroup[] => groups.filter(isTopic);

/** The cut at which the tree browser shows the same topics. */
export function cutOf(side: VersusSide): number | undefined {
  const topics = topicsIn(side).length;
  return topics < side.leaves ? topics : undefined;
}

export const inTreeBrowser = (side: VersusSide, more: Place = {}): Place => ({
  run: side.run,
  cut: cutOf(side)?.toString(),
  ...more,
});

const GOLDEN_ANGLE = 137.5;
const GREY = { '--vivid': 0 };

/** Neighbours on the left differ in hue, and a topic on the right takes that of its match. */
export function colourOf(versus: Versus, hand: Hand, place: number) {
  const left = hand === 'left' ? place : versus.flows.find(({ right, matched }) => matched && right === place)?.left;
  return left !== undefined && isTopic(versus.left.groups[left])
    ? { '--hue': (255 + left * GOLDEN_ANGLE) % 360 }
    : GREY;
}
