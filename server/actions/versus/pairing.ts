import { asFitted } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { bestMatching } from '../../../pipeline/evaluate/matching.js';
import type { VersusQuery } from '../../schemas/versus.js';
import { findRun, runName } from '../names.js';
import { openRun, type OpenRun } from '../open-run.js';
import { countsOf, groupingOf, type Grouping } from './groups.js';

export interface Side extends Grouping {
  opened: OpenRun;
  edits: number;
}

/** Two runs as they were fitted, over the documents that both cover. */
export interface Pairing {
  left: Side;
  right: Side;
  /** Documents by left group and right group. */
  counts: number[][];
  /** The part of `counts` that is between topics. */
  betweenTopics: number[][];
  /** Per left group: the right one that it is matched with, or -1. */
  partners: number[];
}

export function pairRuns(workspace: Workspace, query: VersusQuery): Pairing {
  const runs = [query.left, query.right].map((name) => findRun(workspace, name));
  if (runs[0].corpus !== runs[1].corpus) {
    const [first, second] = runs.map(
      ({ id, corpus }) => `${runName(id)} is on "${workspace.corpora.get(corpus)!.name}"`,
    );
    throw new InputError(`${first} and ${second}. Choose two runs on the same corpus.`);
  }
  const opened = [query.leftCut, query.rightCut].map((cut, at) => openRun(workspace, asFitted(runs[at]), cut));
  // A corpus only grows, so the shorter run's documents are the first of the longer one's.
  const documents = Math.min(...opened.map(({ tree }) => tree.homes.length));
  const [left, right] = opened.map((opened, at) => ({
    ...groupingOf(opened.tree, documents),
    opened,
    edits: runs[at].step,
  }));
  const counts = countsOf(left, right.places, right.groups.length);
  const betweenTopics = counts.slice(0, left.leaves).map((row) => row.slice(0, right.leaves));
  const partners = [...bestMatching(betweenTopics), right.leaves, right.leaves + 1];
  return { left, right, counts, betweenTopics, partners };
}
