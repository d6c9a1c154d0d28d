// Which topics a model is asked about, and which of their texts it is shown.
import { nodesOf } from '../core/public-form.js';
import { NOWHERE, topicName, type Topic, type TopicTree } from '../core/topic-tree.js';
import { shortened } from '../core/wording.js';
import { isTopic, treeModel, type Item } from '../layout/tree-model.js';
import type { Texts } from '../text/term-matrix.js';
import { countHomes } from '../vectors/topic-sample.js';

const TEXTS_OF_A_LEAF = 10;
const TEXTS_OF_A_BRANCH = 6;
const LONGEST_TEXT = 400;
/** The texts are spread over this share of a leaf, since the few most typical ones all say the same. */
const TYPICAL_SHARE = 0.75;

export interface Subject {
  topic: Topic;
  /** As people see the tree. */
  siblings: Topic[];
  children: Topic[];
  texts: string[];
}

export interface NamingPlan {
  /** Children first. The root, junk and topics with typed names are left out. */
  subjects: Subject[];
  /** How many different texts would be sent. */
  texts: number;
  banned: string[];
}

export function planNaming(tree: TopicTree, texts: Pick<Texts, 'at'>): NamingPlan {
  const topics = new Map(tree.topics.map((topic) => [topicName(topic.id), topic]));
  const members = byHome(tree.homes);
  const shownUnder = ({ children }: Item) => children.filter((child) => isTopic(child) && !child.junk);
  const topicOf = ({ id }: Item) => topics.get(id)!;

  const textsOfLeaf = ({ id }: Topic) => {
    const own = members(id);
    const step = Math.max(1, (own.length * TYPICAL_SHARE) / TEXTS_OF_A_LEAF);
    const ranks = Array.from({ length: Math.min(own.length, TEXTS_OF_A_LEAF) }, (_, at) => Math.floor(at * step));
    const chosen = atRanks(own, tree.weights, ranks).map((document) => excerptOf(texts.at(document) ?? ''));
    return [...new Set(chosen)].filter(Boolean);
  };

  const subjects: Subject[] = [];
  const visit = (item: Item): string[] => {
    const [topic, below] = [topicOf(item), shownUnder(item)];
    const shown = below.length ? inTurns(below.map(visit)).slice(0, TEXTS_OF_A_BRANCH) : textsOfLeaf(topic);
    if (item.parent && !topic.named) {
      const siblings = shownUnder(item.parent).filter((other) => other !== item);
      subjects.push({ topic, siblings: siblings.map(topicOf), children: below.map(topicOf), texts: shown });
    }
    return shown;
  };
  visit(treeModel({ nodes: nodesOf(tree), corpus: { documents: tree.homes.length, empty: 0 } }).root);
  return { subjects, texts: new Set(subjects.flatMap(({ texts }) => texts)).size, banned: tree.banned ?? [] };
}

/** Gives the documents whose home a topic is. They are in typed arrays, since there may be millions. */
function byHome(homes: Int32Array): (id: number) => Uint32Array {
  const members = Array.from(countHomes(homes), (count) => new Uint32Array(count));
  const filled = new Uint32Array(members.length);
  homes.forEach((home, document) => home !== NOWHERE && (members[home][filled[home]++] = document));
  return (id) => members[id] ?? new Uint32Array();
}

/** The documents at these places in the order of falling weight. Equals keep their order. */
function atRanks(documents: Uint32Array, weights: Float32Array, ranks: number[]): number[] {
  const falling = new Float32Array(documents.length)
    .map((_, at) => weights[documents[at]])
    .sort()
    .reverse();
  return ranks.map((rank) => {
    let equalsBefore = rank - falling.indexOf(falling[rank]);
    return documents.find((document) => weights[document] === falling[rank] && equalsBefore-- === 0)!;
  });
}

const excerptOf = (text: string) => shortened(text.replace(/[\s\p{Cc}]+/gu, ' ').trim(), LONGEST_TEXT).toWellFormed();

/** The first of each list, then the second of each, and so on. */
const inTurns = (lists: string[][]) => [
  ...new Set(Array.from({ length: TEXTS_OF_A_BRANCH }, (_, at) => lists.flatMap((list) => list[at] ?? [])).flat()),
];
