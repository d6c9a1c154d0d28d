import { cure, flag } from '../../../pipeline/core/cure.js';
import type { Run } from '../../../data/runs.js';
import { classifyShards } from '../../../pipeline/classify/classify.js';
import { findNewThemes } from '../../../pipeline/classify/propose.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { collectGarbage } from '../../../pipeline/core/memory-budget.js';
import { NOWHERE } from '../../../pipeline/core/topic-tree.js';
import { counted, listed } from '../../../pipeline/core/wording.js';
import { Draft, type EditContext } from '../../../pipeline/edit/draft.js';
import { extendTree } from '../../../pipeline/edit/extend-tree.js';
import { nameProposals } from '../../../pipeline/edit/proposals.js';
import { warningsWithMeaning } from '../../../pipeline/embed/warnings.js';
import { rulesOf } from '../../../pipeline/text/rules.js';
import type { Texts } from '../../../pipeline/text/term-matrix.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { positionsWhere, vectorsInMemory, vectorsOnDisk } from '../../../pipeline/vectors/vector-source.js';
import { mostThreadsFor } from '../classify/model-source.js';
import { modelOf, readingOf } from '../classify/run-model.js';
import type { ActionContext } from '../context.js';
import { checkCorpusName, findRun, runName } from '../names.js';
import type { OpenCorpus } from '../open-corpus.js';
import { openMatrix, textsOf } from '../open-matrix.js';
import { openMeaning } from '../open-meaning.js';
import { openRun, type OpenRun } from '../open-run.js';
import { recordJob, type JobContext } from '../record-job.js';
import { detailsOf } from '../store-run.js';
import { budgetOf, isPastBudget } from '../streaming.js';
import { curesOf, skipWarnings, warningsOf } from '../understood.js';
import { joinedCorpus, type AddedFiles } from './joined-corpus.js';

export interface AddRequest extends AddedFiles {
  run: string;
}

/** Makes a new run, on a new corpus, of a run as it stands and more documents. Nothing is stored unless all of it is. */
export function addDocuments(request: AddRequest, context: ActionContext): Promise<Run> {
  if (request.name !== undefined) checkCorpusName(request.name);
  const old = openRun(context.workspace, findRun(context.workspace, request.run));
  const purpose = {
    kind: 'ingest',
    title: old.corpus.name,
    settings: [runName(old.run.id), ...request.paths],
  } as const;
  return recordJob(context, purpose, (context) => addTo(old, request, context));
}

/** The joined corpus, counted anew so that the added words can be terms. */
interface Counted extends Pick<EditContext, 'vectors' | 'terms'>, Pick<Run, 'config' | 'streamed'> {
  /** Call inside a write. It gives the matrix's id. */
  save(): number;
}

async function addTo(old: OpenRun, files: AddedFiles, context: JobContext): Promise<Run> {
  const started = performance.now();
  const { workspace, progress } = context;
  const { config } = old.run;
  // It refuses a run that cannot classify, before anything is read.
  readingOf(workspace, old.run);
  const rules = rulesOf(workspace.matrices.analysis(old.run.matrix));
  const memory = context.memory ?? old.run.streamed?.memory ?? budgetOf(context, config);
  const corpus = await joinedCorpus(old, files, { progress, memory });

  if (isPastBudget(corpus, memory, config)) {
    const { withStreamedMatrix } = await import('../streamed/open-matrix.js');
    const streamed = { memory, sample: old.run.streamed?.sample ?? old.documents.length };
    return withStreamedMatrix(corpus, { memory, rules }, context, (matrix) => {
      const { counts, ...terms } = matrix.terms;
      const joined = {
        vectors: vectorsOnDisk(counts, streamed),
        terms,
        config,
        streamed,
        save: () => matrix.save().id,
      };
      return extendRun(old, corpus, joined, { ...context, started });
    });
  }
  const matrix = await openMatrix(workspace, corpus, context, rules);
  const { terms } = matrix;
  const found = config.meaning && (await openMeaning(config.meaning, { terms, texts: textsOf(corpus) }, context));
  const joined: Counted = {
    vectors: vectorsInMemory(documentVectors(terms.counts, { meaning: found?.meaning })),
    terms: found ? { ...terms, ...warningsWithMeaning(terms, found) } : terms,
    config: found ? { ...config, meaning: found.choice } : config,
    save() {
      const { id } = matrix.save();
      found?.save(id);
      return id;
    },
  };
  return extendRun(old, corpus, joined, { ...context, started });
}

async function extendRun(
  old: OpenRun,
  corpus: OpenCorpus,
  joined: Counted,
  context: JobContext & { started: number },
): Promise<Run> {
  const { workspace, threads, progress, started } = context;
  const { vectors, terms, config, streamed } = joined;
  const [firstDocument, firstTopic] = [old.documents.length, old.run.nextTopic];
  const texts = textsOf(corpus);
  progress('fitting', 0);
  const classified = await classifyAdded(streamed ? { ...old, run: { ...old.run, streamed } } : old, texts, context);
  if (streamed) collectGarbage();
  const editContext = { vectors, terms, texts, seed: config.seed };
  const extended = extendTree(old.whole, classified.topics, editContext);
  const { tree } = extended;
  if (tree.topics[0].size === old.whole.topics[0].size) {
    throw new InputError(
      `None of the new documents has a usable word in ${listed(corpus.roles.text)}, so nothing was added.`,
      cure`Check the file, or name its text with ${flag('text')}.`,
    );
  }
  const isMisfit = (at: number) => classified.poor[at] || classified.topics[at] === NOWHERE;
  const poor = positionsWhere(
    tree.homes.length,
    (document) => document >= firstDocument && tree.homes[document] !== NOWHERE && isMisfit(document - firstDocument),
  );
  const themes = findNewThemes(vectors, tree, firstDocument, poor);
  progress('describing', 0);
  const proposals = nameProposals(new Draft(editContext, extended, firstTopic), themes);

  const warnings = [...warningsOf(corpus, terms), ...skipWarnings(corpus)];
  if (extended.sample) {
    warnings.push(
      `Every document was placed, but the topics' terms come from a sample of ${counted(extended.sample, 'document')}.`,
    );
  }
  const made = {
    tree,
    own: { seen: workspace.runs.own(old.run.id).seen },
    stopped: null,
    warnings,
    cures: curesOf(corpus, terms),
    seconds: 0,
  };
  const seconds = (performance.now() - started) / 1000;
  const details = {
    ...detailsOf(corpus, made, { config, threads }),
    ...(streamed && { streamed }),
    // No fit gives this tree, so it must never be reused as one.
    code: undefined,
    seconds: { fit: seconds, total: seconds },
    addition: { from: runName(old.run.id), firstDocument, firstTopic, poor: poor.length, proposals },
  };
  progress('saving', 0);
  return workspace.write(() => {
    const run = { ...workspace.runs.add(joined.save(), details, made), nextTopic: firstTopic };
    // Either keeps the ids that the earlier run has used from being used again. Only an edit can hold bans.
    if (tree.banned?.length) workspace.edits.add(run, 'Carried over the banned words', tree, tree);
    else workspace.edits.goTo(run, 0);
    context.finishJob();
    return workspace.runs.get(run.id)!;
  });
}

/** For each text that the run lacks: its topic or NOWHERE, and 1 if it fits poorly. */
async function classifyAdded(old: OpenRun, texts: Texts, context: JobContext) {
  const first = old.documents.length;
  function* added() {
    for (let position = first; position < texts.length; position++) yield texts.at(position)!;
  }
  const told = { progress: context.progress, store: context.workspace.embeddings };
  const threads = Math.min(context.threads, mostThreadsFor(old.run));
  const [topics, poor] = [new Int32Array(texts.length - first), new Uint8Array(texts.length - first)];
  let done = 0;
  for await (const shard of classifyShards(modelOf(old), added(), threads, told)) {
    topics.set(shard.topics, done);
    poor.set(shard.poor, done);
    done += shard.topics.length;
  }
  return { topics, poor };
}
