// Each value that browsing keeps of a run, by all that it depends on.
import { createHash } from 'node:crypto';
import { spreadSample } from '../../../pipeline/browse/spread-sample.js';
import type { SparseMatrix } from '../../../pipeline/core/sparse-matrix.js';
import type { TopicTree } from '../../../pipeline/core/topic-tree.js';
import { columnNumber } from '../../query/browsable.js';
import { lruCachePerOwner } from '../../query/lru-cache.js';
import type { OpenRun } from '../open-run.js';
import { kept } from './keep.js';

const remember = lruCachePerOwner<TopicTree, string>(1);

/** Of a tree's shape and its documents' places. An edit that changes only names leaves it as it was. */
const digestOf = (tree: TopicTree) =>
  remember(tree, '', () => {
    const hash = createHash('sha1').update(
      JSON.stringify(tree.topics.map(({ id, parent, junk }) => [id, parent, junk])),
    );
    return hash.update(tree.homes).update(tree.nearest).update(tree.weights).digest('hex');
  });

export function keptColumn(opened: OpenRun, name: string) {
  const at = columnNumber(opened.columns, name);
  return kept(opened, 'column', [opened.documents.length, at, Boolean(opened.run.streamed)], () => at);
}

const rowsOf = ({ documents, columns, roles }: OpenRun) => [documents.length, columns, roles];

export const keptDates = (opened: OpenRun) => kept(opened, 'dates', rowsOf(opened));
export const keptRanking = (opened: OpenRun) => kept(opened, 'rankedColumns', rowsOf(opened));

// A topic has the same documents at every cut, so these three serve all cuts.
export const keptOrder = (opened: OpenRun) => kept(opened, 'order', [digestOf(opened.whole)], () => opened.whole);

export function keptSums(opened: OpenRun, matrixOf: (opened: OpenRun) => Promise<SparseMatrix | undefined>) {
  const { topics, homes } = opened.whole;
  return kept(opened, 'topicSums', [digestOf(opened.whole)], async () => ({
    matrix: await matrixOf(opened),
    topics,
    homes,
  }));
}

export const keptClauseLeaves = (opened: OpenRun) =>
  kept(opened, 'streamedClauseLeaves', [digestOf(opened.whole)], () => opened.whole);

export function keptSample(opened: OpenRun, size: number) {
  const { seed } = opened.run.config;
  return kept(opened, 'rows', [size, seed], () => spreadSample(opened.documents.length, size, seed));
}
