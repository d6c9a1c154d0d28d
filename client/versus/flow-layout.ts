import { sum } from 'd3';
import type { RunGroup, Versus } from '../../server/http/api-types.js';

const MIN_INK = 420;
const INK_PER_TOPIC = 12;
const MIN_GAP = 4;

export interface Bar {
  top: number;
  height: number;
}
export type Ribbon = Versus['flows'][number] & { from: number; to: number; thickness: number };

/** Bars and ribbons to one scale. The drawing grows until every bar has `labelHeight` of room. */
export function layOutFlows({ left, right, flows, documents }: Versus, labelHeight: number) {
  const scale = Math.max(MIN_INK, INK_PER_TOPIC * Math.max(left.groups.length, right.groups.length)) / documents;
  const roomFor = ({ size }: RunGroup) => Math.max(labelHeight, size * scale + MIN_GAP);
  const height = Math.max(sum(left.groups, roomFor), sum(right.groups, roomFor));

  const stack = (groups: RunGroup[]): Bar[] => {
    const spare = (height - sum(groups, roomFor)) / groups.length;
    let used = 0;
    return groups.map((group) => {
      const room = roomFor(group) + spare;
      used += room;
      return { top: used - (room + group.size * scale) / 2, height: group.size * scale };
    });
  };
  const bars = { left: stack(left.groups), right: stack(right.groups) };

  // Flows come sorted by both ends, so those of one bar do not cross each other.
  const [leaving, arriving] = [bars.left.map(({ top }) => top), bars.right.map(({ top }) => top)];
  const ribbons = flows.map((flow): Ribbon => {
    const thickness = flow.documents * scale;
    const [from, to] = [leaving[flow.left], arriving[flow.right]];
    leaving[flow.left] += thickness;
    arriving[flow.right] += thickness;
    return { ...flow, from, to, thickness };
  });
  return { height, bars, ribbons };
}
