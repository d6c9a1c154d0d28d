import type { Topic } from '../../../../pipeline/core/topic-tree.js';
import { counted, withCommas } from '../../../../pipeline/core/wording.js';
import { conditionsInWords } from '../../../../pipeline/layout/conditions.js';
import type { Scope } from '../../../schemas/browse.js';

interface Numbers {
  carried: number;
  inScope: number;
  inCorpus: number;
}

/** Tells the reader which documents the file is about, and how many of them it carries. */
export function noteOn({ carried, inScope, inCorpus }: Numbers, scope: Omit<Scope, 'cut'>, topic?: Topic): string {
  const part = `This is a part of the corpus: ${withCommas(inScope)} of ${counted(inCorpus, 'document')}`;
  const all = counted(inScope, 'document');
  return [
    ...(inScope < inCorpus ? [`${part} (${partInWords(scope, topic)}).`] : []),
    carried === inScope
      ? `This file carries ${inScope === 1 ? 'its' : 'all'} ${all}.`
      : `This file carries ${withCommas(carried)} of ${all}: the most typical of each topic, in proportion. ` +
        'Topic sizes, terms and the summary count them all. Lists, search and a topic’s charts count only those carried.',
  ].join(' ');
}

export function partInWords(scope: Omit<Scope, 'cut'>, topic?: Topic): string {
  const conditions = [
    scope.topic && (topic ? `topic “${topic.label}”` : scope.topic),
    scope.about?.trim() && `about “${scope.about}”`,
    scope.q?.trim() && `search “${scope.q}”`,
    scope.match?.trim() && `search “${scope.match}”`,
    ...conditionsInWords(scope.where),
    scope.column && scope.value !== undefined && `${scope.column}: ${scope.value || '(blank)'}`,
    scope.from && `from ${scope.from}`,
    scope.to && `until ${scope.to}`,
  ].filter(Boolean);
  return conditions.join('; ');
}
