import { childrenOf, shownParentsOf, type Topic } from '../core/topic-tree.js';

/** Hues that stay apart for as many branches as a level has. */
const HUES = [255, 58, 150, 15, 305, 198, 102, 345, 280, 174, 80, 226];
const GOLDEN_ANGLE = 137.5;

const wheel = (count: number) => Array.from({ length: count }, (_, at) => (HUES[0] + at * GOLDEN_ANGLE) % 360);

/** Gives each top-level branch a hue, the largest first. With more than `listed` they come from the wheel. */
export function paintBranches(topics: Topic[], listed = HUES.length): void {
  const tops = topLevelOf(topics).sort((a, b) => b.size - a.size);
  const hues = tops.length <= listed ? HUES : wheel(tops.length);
  tops.forEach((top, at) => (top.hue = hues[at]));
  paintBelow(topics);
  // A split above the top level takes its larger side's.
  const children = childrenOf(topics);
  for (const topic of topics.slice(1).reverse()) topic.hue ??= children.get(topic.id)!.at(0)?.hue;
}

/** After an edit: a branch that is new to the top level gets a hue that no other has. The rest keep theirs. */
export function paintNewBranches(topics: Topic[], before: Topic[]): void {
  const settled = new Set(topLevelOf(before).flatMap(({ id, junk }) => (junk ? [] : id)));
  const tops = topLevelOf(topics).filter(({ junk }) => !junk);
  const taken = new Set(tops.filter(({ id }) => settled.has(id)).map(({ hue }) => hue));
  for (const top of tops.filter(({ id }) => !settled.has(id))) {
    if (top.hue === undefined || taken.has(top.hue)) {
      top.hue = [...HUES, ...wheel(tops.length)].find((hue) => !taken.has(hue));
    }
    taken.add(top.hue);
  }
  paintBelow(topics);
}

function topLevelOf(topics: Topic[]): Topic[] {
  const above = shownParentsOf(topics);
  return topics.filter(({ id }) => above.get(id) === topics[0]);
}

/** Junk is drawn grey, and keeps its hue for its return. */
function paintBelow(topics: Topic[]): void {
  const hues = new Map<number | null, number | undefined>(topLevelOf(topics).map(({ id, hue }) => [id, hue]));
  for (const topic of topics) {
    if (hues.has(topic.parent) && !topic.junk) hues.set(topic.id, (topic.hue = hues.get(topic.parent)));
  }
}
