import { profileTopics, type Profile } from '../describe/profiles.js';
import { InputError } from '../core/errors.js';
import { positionsWhere, type VectorSource } from '../vectors/vector-source.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { NOWHERE, subtreeOf, topicNumber, type Topic, type TopicTree } from '../core/topic-tree.js';
import { shortened } from '../core/wording.js';

/** What a tree was made from. */
export interface EditContext {
  vectors: VectorSource;
  /** Its counts are needed only for a table of numbers. */
  terms: Omit<TermMatrix, 'counts'> & Partial<Pick<TermMatrix, 'counts'>>;
  texts: Pick<Texts, 'at'>;
  seed: number;
}

export interface ProfiledTree {
  tree: TopicTree;
  /** A streamed run keeps none. */
  profiles: Map<number, Profile>;
  /** The number of documents that its new terms and labels come from, if that is not all. */
  sample?: number;
}

export const profilesOf = (
  { vectors: { whole } }: Pick<EditContext, 'vectors'>,
  tree: TopicTree,
): ProfiledTree['profiles'] =>
  whole ? profileTopics(whole.tfIdf, tree.topics, tree.homes) : new Map<number, Profile>();

/** A tree in the middle of an edit. Until it is tidied, its topics are in no order and their sizes are old. */
export class Draft {
  topics: Topic[];
  banned: string[];
  readonly homes: Int32Array;
  /** Topics that need a new label, whether or not their documents change. */
  readonly relabel = new Set<number>();
  /** The leaf that a merge made, which may have been an inner topic. */
  merged?: number;

  constructor(
    readonly context: EditContext,
    readonly before: ProfiledTree,
    public nextId: number,
  ) {
    this.topics = before.tree.topics.map((topic) => ({ ...topic }));
    this.banned = before.tree.banned ?? [];
    this.homes = before.tree.homes.slice();
  }

  get root(): Topic {
    return this.topics[0];
  }

  find(name: string): Topic {
    const topic = this.topics.find(({ id }) => id === topicNumber(name));
    if (topic) return topic;
    throw new InputError(`This run has no topic "${shortened(name, 40)}". Give the id of one that it has, such as t1.`);
  }

  /** As `find`, for an edit that the root cannot take. */
  findBelowRoot(name: string, verb: string): Topic {
    const topic = this.find(name);
    if (topic === this.root) throw new InputError(`The whole tree cannot be ${verb}. Choose a topic inside it.`);
    return topic;
  }

  isLeaf({ id }: Topic): boolean {
    return !this.topics.some(({ parent }) => parent === id);
  }

  add(parent: Topic): Topic {
    const topic: Topic = {
      id: this.nextId++,
      parent: parent.id,
      label: '',
      terms: [],
      termWeights: [],
      size: 0,
      coherence: 0,
    };
    this.topics.push(topic);
    this.relabel.add(topic.id);
    return topic;
  }

  /** Lets a topic take children: a leaf first hands its documents down to a new one. */
  makeRoomUnder(topic: Topic): void {
    if (!this.isLeaf(topic)) return;
    const documents = this.documentsIn(topic);
    this.send(documents, this.add(topic));
    topic.shown = true;
    this.relabel.add(topic.id);
  }

  /** The root's child that holds the junk, which is made if there is none. */
  junkBin(): Topic {
    const bin = this.topics.find(({ junk, parent }) => junk && parent === this.root.id);
    if (bin) this.makeRoomUnder(bin);
    return bin ?? Object.assign(this.add(this.root), { label: 'Junk', junk: true, pinned: true, shown: true });
  }

  /** The documents of a topic and of all below it. */
  documentsIn(topic: Topic): Uint32Array {
    const within = subtreeOf(this.topics, topic.id);
    return positionsWhere(this.homes.length, (document) => within.has(this.homes[document]));
  }

  send(documents: Iterable<number>, { id }: Topic): void {
    for (const document of documents) this.homes[document] = id;
  }

  /** Documents that a person chose, each once. */
  checked(documents: number[]): number[] {
    for (const document of documents) {
      if (this.homes[document] === undefined) {
        throw new InputError(`There is no document ${document}. Positions go from 0 to ${this.homes.length - 1}.`);
      }
      if (this.homes[document] === NOWHERE) {
        throw new InputError(`Row ${document + 1} has no usable terms, so no topic can hold it. Leave it out.`);
      }
    }
    return [...new Set(documents)];
  }
}

export const quoted = ({ label }: Topic): string => `“${label}”`;
