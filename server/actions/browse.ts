import { cellReader } from '../../pipeline/read/roles.js';
import { assignmentOf, type Assignment } from '../../pipeline/tree/public-form.js';
import { subtreeOf, topicNumber } from '../../pipeline/tree/topic-tree.js';
import { NotFoundError } from '../user-errors.js';
import type { OpenRun } from './open-run.js';

export interface DocumentPage {
  total: number;
  documents: (Assignment & { position: number; id: string; title: string; text: string })[];
}

/** A page of a topic's documents, best first; equal weights keep their input order. */
export function topicDocuments(opened: OpenRun, topic: string, offset: number, limit: number): DocumentPage {
  const { tree, columns, roles, documents } = opened;
  const top = topicNumber(topic);
  if (!tree.topics.some(({ id }) => id === top)) throw new NotFoundError(`This run has no topic "${topic}".`);
  const within = subtreeOf(tree.topics, top);
  const members = [...tree.homes.keys()].filter((position) => within.has(tree.homes[position]));
  members.sort((a, b) => tree.weights[b] - tree.weights[a] || a - b);
  const read = cellReader(columns, roles);
  const describe = (position: number) => {
    const cells = documents.at(position)!;
    const shown = { id: read.id(cells, position), title: read.title(cells), text: read.body(cells) };
    return { position, ...shown, ...assignmentOf(tree, position) };
  };
  return { total: members.length, documents: members.slice(offset, offset + limit).map(describe) };
}
