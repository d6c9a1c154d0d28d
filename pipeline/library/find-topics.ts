import { classifyTexts } from '../classify/classify.js';
import { makeModel } from '../classify/make-model.js';
import { withTopics, type Model } from '../classify/model.js';
import { clauseVectors } from '../classify/themes/clause-vectors.js';
import { leavesAt, matchClauses } from '../classify/themes/match-clauses.js';
import { themesAtCut } from '../classify/themes/themes-at-cut.js';
import { InputError } from '../core/errors.js';
import { measureTree } from '../evaluate/measures.js';
import { scoreTree, unseenClasses } from '../evaluate/scores.js';
import { fitTopics } from '../fit/fit-topics.js';
import { resolveFitConfig } from '../fit/fit-config.js';
import type { Columns } from '../read/roles.js';
import type { Progress, WorkContext } from '../core/progress.js';
import type { Assignment, Classification, Measures, Scores, TopicNode } from '../core/results.js';
import { resolveTextOptions, type TextOptions } from '../text/options.js';
import { buildTermMatrix, type TermMatrix } from '../text/term-matrix.js';
import { resolveThreads } from '../core/thread-count.js';
import { cutTree } from '../core/cut.js';
import { assignmentOf, nodesOf } from '../core/public-form.js';
import { topicName, type TopicTree } from '../core/topic-tree.js';
import { documentVectors } from '../vectors/document-vectors.js';
import { meaningChoiceOf, type MeaningChoice } from '../embed/choice.js';
import { warningsWithMeaning } from '../embed/warnings.js';
import { checkedOptions, checkKind, type KindsOf } from './arguments.js';
import { checkedDocuments, textOf, type TextDocument } from './documents.js';

/** How `findTopics` turns text into terms, and terms into topics. */
export interface FindOptions {
  /** The number of leaves, from 2. By default the method picks, if it can. */
  k?: number;
  /** A name from `listMethods`. By default "tree". */
  method?: string;
  /** The method's own options, such as `{ refine: false }`. */
  options?: Record<string, boolean | number | string>;
  /** By default 1. The same seed gives the same result on any number of threads. */
  seed?: number;
  /** Give each assignment `themes`: the document's own leaf, and then those of its sentences and clauses. */
  themes?: boolean;
  /** By default one for each core. */
  threads?: number;
  /** Told of the work as it goes; `fraction` runs from 0 to 1 within a stage. Throw from it to cancel. */
  onProgress?: (stage: 'counting' | 'downloading' | 'encoding' | 'fitting' | 'describing', fraction: number) => void;

  /** Group by meaning as well as by words. An encoder that suits the languages is downloaded on first use. */
  meaning?: boolean;
  /** Another encoder: its name on the Hugging Face hub, or a folder. It implies `meaning`. */
  encoder?: string;
  /** The path of a .npy file with your own vectors, a row for each document. It implies `meaning`. */
  vectors?: string;
  /** How many different texts to encode; the others' vectors are predicted. By default about 30,000 short ones. */
  maxEncoded?: number | 'all';

  /** The language of every document, as a code or a name, such as "fr". By default it is detected. */
  language?: string;
  /** Words to leave out, beside those of the language. */
  stopWords?: string[];
  /** Words that always count as terms, such as "will", "5" or ".NET". */
  keepWords?: string[];
  /** Analyse answers such as "no comment" too. By default they have no terms, and their status is "empty". */
  keepNonAnswers?: boolean;
  /** Join the forms of a word by their stem (the default) or their lemma (English), or keep each as written. */
  forms?: 'stems' | 'lemmas' | 'words';
  /** Count frequent phrases, such as "interest rate", as terms. */
  phrases?: boolean;
  /** Leave out quoted replies and the lines that introduce them. */
  dropQuotes?: boolean;
  /** Keep signatures, copyright notices and other passages that repeat across the documents. */
  keepBoilerplate?: boolean;
  /** Keep terms that are in at least this many documents. By default it is fitted to the corpus. */
  minDocuments?: number;
  /** Keep terms that are in at most this share of the documents. By default it is fitted to the corpus. */
  maxShare?: number;
  /** How the method gets the counts: as they are, scaled to unit rows, or by TF-IDF (the default). */
  weighting?: 'none' | 'unit' | 'tfidf';
}

/** A tree of topics, and each document's place in it. */
export interface Topics {
  /** The root first, and every topic before its children. */
  nodes: TopicNode[];
  /** One for each document, in the order given. `themes` are ids of leaves, and come with that option. */
  assignments: (Assignment & { themes?: string[] })[];
  /** The classes are the documents' `label`s, less any that the method saw. */
  scores: Scores;
  /** The encoder that was used; null without meaning, or with your own vectors. */
  encoder: string | null;
  /** Why the fit ended at the size it did, as a sentence; null for a flat method. */
  stopped: string | null;
  /** What the person who reads the topics should know, as sentences. */
  warnings: string[];
  /** The same topics with the latest splits undone, until at most `leaves` remain. A flat result cannot be cut. */
  cut(leaves: number): Topics;
  /** Puts new documents into these topics, which do not change. It gives an answer for each, in order. */
  classify(documents: Iterable<string | TextDocument>): Promise<Classification[]>;
  /** Works out `scores` and every other measure by which methods are compared. */
  measure(): Measures;
}

const KINDS: KindsOf<FindOptions & TextOptions> = {
  k: 'a number',
  method: 'a string',
  options: 'an object',
  seed: 'a number',
  themes: 'true or false',
  weighting: 'a string',
  threads: 'a number',
  onProgress: 'a function',
  meaning: 'true or false',
  encoder: 'a string',
  vectors: 'a string',
  maxEncoded: 'a string or a number',
  language: 'a string',
  stopWords: 'an array of strings',
  keepWords: 'an array of strings',
  keepNonAnswers: 'true or false',
  forms: 'a string',
  phrases: 'true or false',
  dropQuotes: 'true or false',
  keepBoilerplate: 'true or false',
  minDocuments: 'a number',
  maxShare: 'a number',
};

/**
 * Grows a tree of topics from documents in memory. The fit keeps the calling thread busy, so a server should call
 * this from a worker. Bad documents or options reject with an `InputError`.
 */
export async function findTopics(
  documents: Iterable<string | TextDocument>,
  findOptions: FindOptions = {},
): Promise<Topics> {
  const checked = checkedOptions('findTopics', findOptions, KINDS);
  const {
    k,
    method,
    options,
    seed,
    themes,
    threads,
    onProgress = () => {},
    meaning,
    encoder,
    vectors,
    maxEncoded,
    ...textOptions
  } = checked;
  const config = resolveFitConfig({
    k,
    method,
    options,
    seed,
    meaning: meaningChoiceOf({ meaning, encoder, vectors, maxEncoded }),
  });
  // The other stages are those of files, a workspace or other machines.
  const context = { threads: resolveThreads(threads), progress: onProgress as Progress };
  const given = checkedDocuments(documents);
  if (given.length === 0) throw new InputError('The list of documents is empty. Give at least 2.');

  const texts = given.map(textOf);
  const matrix = await buildTermMatrix(texts, resolveTextOptions(textOptions), context);
  const columns = columnsOf(given);
  const found = config.meaning && (await meaningFor(config.meaning, texts, matrix, context));
  const { tree, own, stopped, warnings } = await fitTopics(
    matrix,
    {
      texts,
      columns,
      meaning: found?.meaning,
      encodePhrases: found && (await import('../embed/new-texts.js')).phraseEncoder(found, context),
    },
    config,
    context,
  );
  const classes = columns.roles.label ? unseenClasses(columns.read('label'), own.seen) : undefined;

  const clauseLeaves = themes && matchClauses(tree, documentVectors(matrix.counts).tfIdf, clauseVectors(texts, matrix));
  const assignmentsAt = (cut: TopicTree) => {
    const themesOf = clauseLeaves && themesAtCut(cut, tree.topics, (document) => leavesAt(clauseLeaves, document));
    return texts.map((_, document) => ({
      ...assignmentOf(cut, document),
      ...(themesOf && { themes: themesOf(document).map(topicName) }),
    }));
  };

  let model: Model | undefined;
  const present = (cut: TopicTree): Topics => ({
    nodes: nodesOf(cut),
    assignments: assignmentsAt(cut),
    scores: scoreTree(cut, classes),
    encoder: found?.choice.encoder ?? null,
    stopped,
    warnings: [...(found ? warningsWithMeaning(matrix, found) : matrix).warnings, ...warnings],
    cut(leaves) {
      checkKind('A cut', leaves, 'a number');
      return present(cutTree(cut, leaves));
    },
    async classify(documents) {
      const newTexts = checkedDocuments(documents).map(textOf);
      model ??= makeModel(tree, matrix, texts, found);
      return classifyTexts(withTopics(model, cut.topics), newTexts, context.threads);
    },
    measure: () => measureTree(cut, matrix, classes),
  });
  return present(tree);
}

async function meaningFor(choice: MeaningChoice, texts: string[], terms: TermMatrix, context: WorkContext) {
  const source = await (await import('../embed/source.js')).openSource(choice, terms.languages, context);
  return (await import('../embed/find-meaning.js')).findMeaning(source, { texts, terms }, context);
}

function columnsOf(documents: TextDocument[]): Columns {
  const fields = (['title', 'text', 'label', 'date'] as const).filter((field) =>
    documents.some((document) => (document[field] ?? '') !== ''),
  );
  const fieldNamed = (name: string) => fields.find((field) => field === name);
  return {
    names: [...new Set([...fields, ...Object.keys(documents[0].columns ?? {})])],
    roles: {
      text: fieldNamed('title') ? ['title', 'text'] : ['text'],
      label: fieldNamed('label'),
      date: fieldNamed('date'),
    },
    read(name) {
      const field = fieldNamed(name);
      return documents.map((document) => String((field ? document[field] : document.columns?.[name]) ?? ''));
    },
  };
}
