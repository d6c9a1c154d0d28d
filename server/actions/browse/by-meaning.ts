import { cure, flag } from '../../../pipeline/core/cure.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { meaningOf, reopenEncoder } from '../../../pipeline/embed/new-texts.js';
import type { Encoder } from '../../../pipeline/embed/source.js';
import { lruCachePerOwner } from '../../query/lru-cache.js';
import type { OpenRun } from '../open-run.js';
import { checkHasEncoder } from '../../../pipeline/embed/choice.js';

const rememberEncoder = lruCachePerOwner<object, Promise<Encoder>>(1);

/** A query as a vector in the run's space. */
export async function queryVector({ workspace, run }: OpenRun, query: string): Promise<Float32Array> {
  const choice = run.config.meaning;
  if (!choice)
    throw new InputError('This run knows only words.', cure`To search by meaning, refit it with ${flag('meaning')}.`);
  checkHasEncoder(choice, 'search by meaning');
  const encoder = await rememberEncoder(workspace, choice.digest!, () =>
    reopenEncoder(choice, { threads: 1, progress() {} }).then((opened) => opened.keptLoaded()),
  );
  return (await meaningOf([query], encoder, workspace.meanings.space(run.matrix, choice), 1)).values;
}
