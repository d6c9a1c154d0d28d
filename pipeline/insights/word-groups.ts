// A difference may lie in a part of a topic, or across several, as failed top-ups may. Words can show it there.
import { addTo } from '../core/lists.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { counted } from '../core/wording.js';
import type { TopicInsight } from './insights.js';

const FEWEST_DOCUMENTS = 15;
const MOST_SHARE = 0.15;
const MOST_GROUPS = 500;
/** A longer text has too many pairs of terms, and most say nothing together. */
const MOST_TERMS_FOR_PAIRS = 14;
const MOST_READ_FOR_PAIRS = 20_000;
/** A group adds nothing if this share of it is in what has been told already. */
const TOLD_SHARE = 0.45;
/** Unless its difference is this many times as clear as any leaf's. */
const FAR_CLEARER = 1.5;
const TOLD_OF_A_KIND = 4;

export interface WordGroup {
  terms: number[];
  members: Uint32Array;
}

export const wordSampleNote = (documents: number): string =>
  `Findings about single words come from a sample of ${counted(documents, 'document')}, so their numbers are estimates. Those about topics count every document.`;

/** The commonest terms and pairs of terms, each with the documents that have it, in their order. */
export function wordGroups({ starts, indices, terms }: SparseMatrix, documents: Uint32Array): WordGroup[] {
  const keysIn = (document: number, withPairs: boolean, visit: (key: number) => void) => {
    const [from, to] = [starts[document], starts[document + 1]];
    for (let first = from; first < to; first++) {
      visit(indices[first]);
      if (!withPairs || to - from > MOST_TERMS_FOR_PAIRS) continue;
      for (let second = from; second < to; second++) {
        if (indices[first] < indices[second]) visit(indices[first] + terms * indices[second]);
      }
    }
  };
  const step = Math.ceil(documents.length / MOST_READ_FOR_PAIRS);
  const counts = new Map<number, number>();
  for (let at = 0; at < documents.length; at += step)
    keysIn(documents[at], true, (key) => counts.set(key, (counts.get(key) ?? 0) + step));
  const common = [...counts].filter(([, count]) => count >= FEWEST_DOCUMENTS && count <= MOST_SHARE * documents.length);
  const wanted = new Set(
    common
      .sort((a, b) => b[1] - a[1] || a[0] - b[0])
      .slice(0, MOST_GROUPS)
      .map(([key]) => key),
  );
  const hasPairs = [...wanted].some((key) => key >= terms);
  const members = new Map<number, number[]>();
  for (const document of documents)
    keysIn(document, hasPairs, (key) => wanted.has(key) && addTo(members, key, document));
  return [...members].map(([key, own]) => ({
    terms: key < terms ? [key] : [key % terms, Math.floor(key / terms)],
    members: Uint32Array.from(own),
  }));
}

type Differences = Pick<TopicInsight, 'trend' | 'score' | 'segments'>;

/** Each marked difference by its kind and direction, with how far its interval stays from none. */
function marksOf({ trend, score, segments }: Differences): [kind: string, clearance: number][] {
  const clear = (kind: string, low: number, high: number): [string, number] => [
    kind + Math.sign(low),
    Math.min(Math.abs(low), Math.abs(high)),
  ];
  return [
    ...(trend?.significant ? [clear('trend', trend.low, trend.high)] : []),
    ...(score?.significant ? [clear('score', score.low!, score.high!)] : []),
    ...segments
      .filter(({ significant }) => significant)
      .map(({ column, value, low }): [string, number] => [JSON.stringify([column, value]), low]),
  ];
}

/** The groups whose marked differences are news beside those of the leaves and of clearer groups, with only those marks. */
export function newsAmong<Group extends Differences & { members: Uint32Array }>(
  groups: Group[],
  leaves: (Differences & { members: Uint32Array })[],
): Group[] {
  const told = new Map<string, { documents: Set<number>; inGroups: Set<number>; groups: Group[]; clearest: number }>();
  const toldOf = (kind: string) =>
    told.get(kind) ?? told.set(kind, { documents: new Set(), inGroups: new Set(), groups: [], clearest: 0 }).get(kind)!;
  for (const leaf of leaves) {
    for (const [kind, clearance] of marksOf(leaf)) {
      for (const document of leaf.members) toldOf(kind).documents.add(document);
      toldOf(kind).clearest = Math.max(toldOf(kind).clearest, clearance);
    }
  }
  const marks = groups.flatMap((group) => marksOf(group).map(([kind, clearance]) => ({ group, kind, clearance })));
  for (const { group, kind, clearance } of marks.sort((a, b) => b.clearance - a.clearance)) {
    const { documents, inGroups, groups, clearest } = toldOf(kind);
    const isIn = (has: (document: number) => boolean) =>
      group.members.filter(has).length >= TOLD_SHARE * group.members.length;
    const isInLeaves = clearance < FAR_CLEARER * clearest && isIn((document) => documents.has(document));
    const isInGroups = isIn((document) => inGroups.has(document));
    if (isInLeaves || isInGroups || groups.length === TOLD_OF_A_KIND) continue;
    groups.push(group);
    for (const document of group.members) inGroups.add(document);
  }
  return [...new Set([...told.values()].flatMap(({ groups }) => groups))].map((group) => {
    const isNews = (part: Partial<Differences>) =>
      marksOf({ trend: null, score: null, segments: [], ...part }).some(([kind]) =>
        toldOf(kind).groups.includes(group),
      );
    const { trend, score, segments } = group;
    return {
      ...group,
      trend: isNews({ trend }) ? trend : null,
      score: isNews({ score }) ? score : null,
      segments: segments.filter((segment) => isNews({ segments: [segment] })),
    };
  });
}
