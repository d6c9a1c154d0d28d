import { cure, flag } from '../../pipeline/core/cure.js';
import type { Run } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import { InputError } from '../../pipeline/core/errors.js';
import type { MeaningChoice } from '../../pipeline/embed/choice.js';
import type { CorpusMeaning } from '../../pipeline/embed/find-meaning.js';
import type { TermMatrix, Texts } from '../../pipeline/text/term-matrix.js';
import type { ActionContext } from './context.js';
import type { OpenCorpus } from './open-corpus.js';
import { hasTexts } from './open-matrix.js';

/** What a matrix's documents mean, whether or not that is stored yet. */
export interface OpenMeaning extends CorpusMeaning {
  /** Stores it if it is new. Call inside a write. */
  save(matrix: number): void;
}

/** `matrix` is the id of `terms`, if they are stored. */
export async function openMeaning(
  choice: MeaningChoice,
  { matrix, terms, texts }: { matrix?: number; terms: TermMatrix; texts: Texts },
  context: ActionContext,
): Promise<OpenMeaning> {
  const { meanings, embeddings } = context.workspace;
  const stored = (choice: MeaningChoice) =>
    matrix !== undefined && meanings.has(matrix, choice) ? { ...meanings.load(matrix, choice), save() {} } : undefined;
  // A refit names its source exactly, and so may need neither the encoder nor the file.
  const same = stored(choice);
  if (same) return same;

  const source = await (await import('../../pipeline/embed/source.js')).openSource(choice, terms.languages, context);
  const earlier = stored(source.choice);
  if (earlier) return earlier;
  const { findMeaning } = await import('../../pipeline/embed/find-meaning.js');
  const { hashes, ...found } = await findMeaning(source, { texts, terms, store: embeddings }, context);
  return { ...found, save: (id) => meanings.add(id, found, hashes) };
}

export function checkHasTexts(corpus: Pick<OpenCorpus, 'findings' | 'roles'>, choice?: MeaningChoice): void {
  if (!choice || choice.vectors || hasTexts(corpus)) return;
  throw new InputError(
    'A matrix or a table of numbers holds no text to encode.',
    cure`Give the texts, or their vectors with ${flag('vectors')}.`,
  );
}

/** Absent for a run on words alone. */
export const meaningOfRun = ({ meanings }: Workspace, { matrix, config }: Run): CorpusMeaning | undefined =>
  config.meaning && meanings.load(matrix, config.meaning);
