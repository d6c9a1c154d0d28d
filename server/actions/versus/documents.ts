import type { Workspace } from '../../../data/workspace.js';
import { narrowed } from '../../../pipeline/core/cells.js';
import { InputError } from '../../../pipeline/core/errors.js';
import type { VersusDocuments, VersusDocumentsQuery } from '../../schemas/versus.js';
import { NotFoundError } from '../../user-errors.js';
import { listDocuments } from '../../query/documents.js';
import { browsable } from '../browse/stored.js';
import { runName } from '../names.js';
import { pairRuns, type Side } from './pairing.js';

/** In the left run's reading order, and with its terms marked. */
export async function listVersusDocuments(workspace: Workspace, query: VersusDocumentsQuery): Promise<VersusDocuments> {
  const { left, right, partners } = pairRuns(workspace, query);
  const [row, column] = [placeOf(left, query.leftTopic), placeOf(right, query.rightTopic)];
  if (query.which === 'shared' && (row === undefined || column === undefined)) {
    throw new InputError('Shared documents are those of two topics. Give both leftTopic and rightTopic.');
  }
  const isAnywhere = row === undefined && column === undefined;
  const isWanted = (from: number, to: number) =>
    query.which === 'shared'
      ? from === row && to === column
      : partners[from] !== to && (isAnywhere || from === row || to === column);

  const run = browsable(left.opened);
  const positions = narrowed(
    (await run.order()).slice(),
    (at) => at < left.places.length && isWanted(left.places[at], right.places[at]),
  );
  const { total, documents } = await listDocuments({ ...run, order: () => Promise.resolve(positions) }, {}, query);
  return {
    total,
    documents: documents.map(({ position, id, title, excerpt, date }) => {
      const groupIn = ({ groups, places }: Side) => groups[places[position]].id;
      return { position, id, title, excerpt, date, left: groupIn(left), right: groupIn(right) };
    }),
  };
}

function placeOf({ groups, opened }: Side, name: string | undefined): number | undefined {
  if (name === undefined) return undefined;
  const place = groups.findIndex(({ id }) => id === name);
  if (place >= 0) return place;
  throw new NotFoundError(`${runName(opened.run.id)} has no leaf "${name}" at this cut. Choose another topic.`);
}
