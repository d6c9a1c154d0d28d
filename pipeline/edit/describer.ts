import type { Branching, Topic, TopicTree } from '../core/topic-tree.js';
import { describeTerms } from '../describe/describe-terms.js';
import { profileTopics, type Profile } from '../describe/profiles.js';
import { labelTopics, type LabelRequest } from '../labels/labels.js';
import { sampleTopics } from '../vectors/topic-sample.js';
import type { EditContext, ProfiledTree } from './draft.js';

/** Finds topics' terms and labels: from all of their documents or, for a streamed run, from a sample. */
export class Describer {
  /** Of the documents that it reads. */
  private readonly profiles: Map<number, Profile>;
  /** Their positions, unless it reads all. */
  private readonly sample?: Uint32Array;
  readonly #matrix;
  readonly #homes: Int32Array;

  /** Profiles that are `known` must be of all the documents. */
  constructor(
    private readonly context: EditContext,
    private readonly tree: Pick<TopicTree, 'homes' | 'weights'> & { topics: Branching[] },
    known?: Map<number, Profile>,
  ) {
    const { vectors, seed } = context;
    const sample = (this.sample = vectors.whole ? undefined : sampleTopics(tree.homes, vectors.mostLoaded, seed));
    this.#matrix = (vectors.whole ?? vectors.load(sample!)).tfIdf;
    this.#homes = sample ? new Int32Array(sample.length).map((_, row) => tree.homes[sample[row]]) : tree.homes;
    this.profiles = profileTopics(this.#matrix, tree.topics, this.#homes, sample ? undefined : known);
  }

  setTerms(topics: Topic[]): void {
    const described = describeTerms(this.#matrix, this.context.terms.words, this.profiles, topics);
    topics.forEach((topic, at) => Object.assign(topic, described[at]));
  }

  setLabels(some: Topic[], request: Omit<LabelRequest, 'only'>): void {
    const { sample, profiles, context, tree } = this;
    const weights = sample ? new Float32Array(sample.length).map((_, row) => tree.weights[sample[row]]) : tree.weights;
    const texts = sample ? { at: (row: number) => context.texts.at(sample[row]) } : context.texts;
    const labels = labelTopics(
      { topics: tree.topics, profiles, homes: this.#homes, weights, terms: context.terms, texts },
      { ...request, only: some.map(({ id }) => id) },
    );
    for (const topic of some) {
      const naming = labels.get(topic.id);
      Object.assign(topic, naming);
      if (sample && naming?.quote) topic.quote = { ...naming.quote, document: sample[naming.quote.document] };
    }
  }

  result(tree: TopicTree): ProfiledTree {
    const { sample, profiles } = this;
    if (!sample) return { tree, profiles };
    return { tree, profiles: new Map(), ...(sample.length < tree.topics[0].size && { sample: sample.length }) };
  }
}
