import type { Workspace } from '../../data/workspace.js';
import { configName } from '../../pipeline/fit/fit-config.js';
import { comparisonName, runName } from './names.js';
import type { CorpusListing } from '../schemas/runs.js';

/** Every corpus with its runs, the newest first. */
export function listCorpora(workspace: Workspace): CorpusListing[] {
  return workspace.corpora.list().map(({ id, name, documents, created }) => ({
    name,
    documents,
    created,
    runs: workspace.runs.of(id).map(({ id, config, leaves, editedLeaves, step, scores, roles, created }) => ({
      run: runName(id),
      method: config.method,
      name: configName(config),
      seed: config.seed,
      text: roles.text,
      leaves: editedLeaves ?? leaves,
      edits: step,
      scores,
      created,
    })),
    comparisons: workspace.comparisons.of(id).map(({ id, methods, k, seeds, created }) => ({
      comparison: comparisonName(id),
      methods: methods.map(({ method, meaning }) => configName({ method, options: {}, meaning })),
      k,
      seeds,
      created,
    })),
  }));
}
