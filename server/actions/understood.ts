import { counted } from '../../pipeline/wording.js';
import type { OpenCorpus } from './open-corpus.js';

const MOST_SKIPS_TOLD = 10;

/** What was made of the input, and the flags that change it. */
export function understood({ documents, roles, stored }: OpenCorpus): string {
  const count = counted(documents.length, 'document');
  const uses = (['text', 'title', 'id', 'label', 'date'] as const).flatMap((role) =>
    [roles[role] ?? []]
      .flat()
      .map((column) => `--${role} ${/^[\w.-]+$/.test(column) ? column : JSON.stringify(column)}`),
  );
  const read = stored ? `Using the stored corpus "${stored.name}": ${count}` : `Read ${count}`;
  return `${read}.\nColumns (give a flag to change one): ${uses.join(' ')}`;
}

export function skipWarnings({ skipped }: OpenCorpus): string[] {
  const told = skipped.slice(0, MOST_SKIPS_TOLD).map(({ source, reason }) => `Skipped ${source}: ${reason}`);
  const others = skipped.length - told.length;
  return others ? [...told, `Skipped ${counted(others, 'other')}; "topictree ingest --json" lists them all.`] : told;
}
