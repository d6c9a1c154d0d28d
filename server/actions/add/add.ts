import type { Run } from '../../../data/runs.js';
import { classificationAt } from '../../../pipeline/classify/classifier.js';
import { classifyShards } from '../../../pipeline/classify/classify.js';
import type { Model } from '../../../pipeline/classify/model.js';
import { findNewThemes } from '../../../pipeline/classify/propose.js';
import { InputError } from '../../../pipeline/core/errors.js';
import type { Classification } from '../../../pipeline/core/results.js';
import { NOWHERE } from '../../../pipeline/core/topic-tree.js';
import { listed } from '../../../pipeline/core/wording.js';
import { Draft } from '../../../pipeline/edit/draft.js';
import { extendTree } from '../../../pipeline/edit/extend-tree.js';
import { nameProposals } from '../../../pipeline/edit/proposals.js';
import { warningsWithMeaning } from '../../../pipeline/embed/warnings.js';
import { rulesOf } from '../../../pipeline/text/rules.js';
import type { Texts } from '../../../pipeline/text/term-matrix.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { modelOf } from '../classify/run-model.js';
import type { ActionContext } from '../context.js';
import { checkCorpusName, findRun, runName } from '../names.js';
import { openMatrix, textsOf } from '../open-matrix.js';
import { openMeaning } from '../open-meaning.js';
import { openRun, type OpenRun } from '../open-run.js';
import { recordJob, type JobContext } from '../record-job.js';
import { detailsOf } from '../store-run.js';
import { skipWarnings, warningsOf } from '../understood.js';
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

async function addTo(old: OpenRun, files: AddedFiles, context: JobContext): Promise<Run> {
  const started = performance.now();
  const { workspace, threads, progress } = context;
  const { config, nextTopic: firstTopic } = old.run;
  const firstDocument = old.documents.length;
  const model = modelOf(old);
  const corpus = await joinedCorpus(old, files, progress);
  // Counted anew, so that the added words can be terms.
  const matrix = await openMatrix(workspace, corpus, context, rulesOf(model.analysis));
  const [{ terms }, texts] = [matrix, textsOf(corpus)];
  const found = config.meaning && (await openMeaning(config.meaning, { terms, texts }, context));

  progress('fitting', 0);
  const classified = await classifyFrom(firstDocument, texts, model, context);
  const vectors = documentVectors(terms.counts, { meaning: found?.meaning });
  const editContext = { vectors, terms, texts, seed: config.seed };
  const extended = extendTree(old.whole, classified, editContext);
  const { tree } = extended;
  if (tree.topics[0].size === old.whole.topics[0].size) {
    throw new InputError(
      `None of the new documents has a usable word in ${listed(corpus.roles.text)}, so nothing was added. Check the file, or name its text with --text.`,
    );
  }
  const poor = [...classified.keys()]
    .filter((at) => classified[at].fit !== 'good' && tree.homes[firstDocument + at] !== NOWHERE)
    .map((at) => firstDocument + at);
  const themes = findNewThemes(vectors, tree, firstDocument, poor);
  progress('describing', 0);
  const proposals = nameProposals(new Draft(editContext, extended, firstTopic), themes);

  const warnings = [
    ...warningsOf(corpus, found ? { ...terms, warnings: warningsWithMeaning(terms, found) } : terms),
    ...skipWarnings(corpus),
  ];
  const made = { tree, own: { seen: workspace.runs.own(old.run.id).seen }, stopped: null, warnings, seconds: 0 };
  const seconds = (performance.now() - started) / 1000;
  const details = {
    ...detailsOf(corpus, made, { config: found ? { ...config, meaning: found.choice } : config, threads }),
    // No fit gives this tree, so it must never be reused as one.
    code: undefined,
    seconds: { fit: seconds, total: seconds },
    addition: { from: runName(old.run.id), firstDocument, firstTopic, poor: poor.length, proposals },
  };
  progress('saving', 0);
  return workspace.write(() => {
    const { id } = matrix.save();
    found?.save(id);
    const run = { ...workspace.runs.add(id, details, made), nextTopic: firstTopic };
    // Either keeps the ids that the earlier run has used from being used again. Only an edit can hold bans.
    if (tree.banned?.length) workspace.edits.add(run, 'Carried over the banned words', tree, tree);
    else workspace.edits.goTo(run, 0);
    context.finishJob();
    return workspace.runs.get(run.id)!;
  });
}

async function classifyFrom(first: number, texts: Texts, model: Model, context: JobContext): Promise<Classification[]> {
  function* added() {
    for (let position = first; position < texts.length; position++) yield texts.at(position)!;
  }
  const told = { progress: context.progress, store: context.workspace.embeddings };
  const shards: Classification[][] = [];
  for await (const shard of classifyShards(model, added(), context.threads, told))
    shards.push(Array.from(shard.topics, (_, at) => classificationAt(shard, at)));
  return shards.flat();
}
