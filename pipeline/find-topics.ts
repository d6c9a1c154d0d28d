import { classifyTexts, type Classification } from './classify/classify.js';
import { makeModel } from './classify/make-model.js';
import { withTopics, type Model } from './classify/model.js';
import { InputError } from './errors.js';
import { scoreTree, unseenClasses, type Scores } from './evaluate/scores.js';
import { fitTopics, resolveRecipe } from './fit-topics.js';
import type { Columns } from './hints/hints.js';
import type { OptionValue } from './methods/options.js';
import type { Progress } from './progress.js';
import { resolveTextOptions, type GivenTextOptions } from './text/options.js';
import { buildTermMatrix } from './text/term-matrix.js';
import { resolveThreads } from './threads.js';
import { cutTree } from './tree/cut.js';
import { assignmentOf, nodesOf, type Assignment, type TopicNode } from './tree/public-form.js';
import type { TopicTree } from './tree/topic-tree.js';

export interface TextDocument {
  text: string;
  /** Analysed along with the text. */
  title?: string;
  /** A known class. It scores the result, and only a method that needs labels sees any. */
  label?: string;
  /** For a method that needs an order. */
  date?: string;
}

export interface FindOptions extends GivenTextOptions {
  /** The number of leaves. By default the method picks. */
  k?: number;
  /** By default "tree". */
  method?: string;
  /** The method's own options. */
  options?: Record<string, OptionValue>;
  /** By default 1. The same seed gives the same result on any number of threads. */
  seed?: number;
  /** By default one for each core. */
  threads?: number;
  onProgress?: Progress;
}

export interface Topics {
  /** The root first, and every topic before its children. */
  nodes: TopicNode[];
  /** One for each document, in the order given. */
  assignments: Assignment[];
  scores: Scores;
  /** Why the fit ended at the size it did. */
  stopped: string | null;
  warnings: string[];
  /** The same topics with the latest splits undone, until at most `leaves` remain. */
  cut(leaves: number): Topics;
  /** Puts new documents into these topics. */
  classify(documents: Iterable<string | TextDocument>): Promise<Classification[]>;
}

/** Grows a tree of topics from documents in memory. The fit itself keeps the calling thread busy. */
export async function findTopics(
  documents: Iterable<string | TextDocument>,
  { k, method, options, seed, threads, onProgress = () => {}, ...textOptions }: FindOptions = {},
): Promise<Topics> {
  const recipe = resolveRecipe({ k, method, options, seed });
  const context = { threads: resolveThreads(threads), progress: onProgress };
  const given = asDocuments(documents);
  if (given.length === 0) throw new InputError('The list of documents is empty. Give at least 2.');

  const texts = given.map(textOf);
  const matrix = await buildTermMatrix(texts, resolveTextOptions(textOptions), context);
  const columns = columnsOf(given);
  const { tree, own, stopped, warnings } = await fitTopics(matrix, { texts, columns }, recipe, context);
  const classes = unseenClasses(columns.read('label'), own.seen);

  let model: Model | undefined;
  const classify = async (documents: Iterable<string | TextDocument>, { topics }: TopicTree) => {
    model ??= makeModel(tree, matrix, texts);
    return classifyTexts(withTopics(model, topics), asDocuments(documents).map(textOf), context.threads);
  };
  const present = (tree: TopicTree): Topics => ({
    nodes: nodesOf(tree),
    assignments: given.map((_, document) => assignmentOf(tree, document)),
    scores: scoreTree(tree, classes),
    stopped,
    warnings,
    cut: (leaves) => present(cutTree(tree, leaves)),
    classify: (documents) => classify(documents, tree),
  });
  return present(tree);
}

const textOf = ({ title, text }: TextDocument) => (title ? `${title}\n${text}` : text);

function columnsOf(documents: TextDocument[]): Columns {
  const read = (name: string) => documents.map((document) => String(document[name as keyof TextDocument] ?? ''));
  const ifUsed = (name: keyof TextDocument) =>
    documents.some((document) => document[name] !== undefined) ? name : undefined;
  const roles = { text: ifUsed('title') ? ['title', 'text'] : ['text'], label: ifUsed('label'), date: ifUsed('date') };
  return { names: Object.keys(documents[0]), roles, read };
}

function asDocuments(documents: Iterable<string | TextDocument>): TextDocument[] {
  if (typeof documents === 'string') throw new InputError('Give a list of documents, not one string.');
  return [...documents].map(asDocument);
}

function asDocument(document: string | TextDocument, position: number): TextDocument {
  if (typeof document === 'string') return { text: document };
  if (typeof document?.text === 'string') return document;
  throw new InputError(
    `The document at index ${position} has no text. Give a string, or an object with a "text" string.`,
  );
}
