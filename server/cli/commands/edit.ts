import { InputError } from '../../../pipeline/core/errors.js';
import { cellReader, roleValues } from '../../../pipeline/read/roles.js';
import { listed } from '../../../pipeline/core/wording.js';
import { editRun, type EditRequest } from '../../actions/edit/edit-run.js';
import { findRun, runName } from '../../actions/names.js';
import { openRun, type OpenRun } from '../../actions/open-run.js';
import { EDIT_USAGE } from '../edit-flags.js';
import type { CommonFlags } from '../flags.js';
import { withWorkspace } from '../with-workspace.js';

interface EditFlags extends CommonFlags {
  document?: string[];
  similar?: boolean;
  name?: string;
}

type Kind = keyof typeof EDIT_USAGE;

export default function edit([name, kind, ...operands]: string[], flags: EditFlags): Promise<void> {
  checkUsage(kind, operands, flags);
  return withWorkspace(flags, ({ workspace, terminal }) => {
    const run = findRun(workspace, name);
    const edit = editFrom(kind, operands, flags, openRun(workspace, run));
    terminal.result(
      editRun(workspace, { run: runName(run.id), revision: run.revision, edit }),
      ({ summary, topic }) => `${summary}${topic ? ` (${topic})` : ''}.`,
    );
  });
}

function checkUsage(kind: string, operands: string[], { document, similar, name }: EditFlags): asserts kind is Kind {
  if (!Object.hasOwn(EDIT_USAGE, kind)) {
    throw new InputError(`There is no edit "${kind}". Choose from: ${Object.keys(EDIT_USAGE).join(', ')}.`);
  }
  const [usage] = EDIT_USAGE[kind as Kind];
  const needed = usage.split('<').length - 1;
  if (operands.length < needed || (operands.length > needed && !usage.endsWith('…'))) {
    throw new InputError(`Write it as: topictree edit <run> ${`${kind} ${usage}`.trim()}. Quote what has spaces.`);
  }
  if (kind !== 'create' && (document ?? similar) !== undefined) {
    throw new InputError('--document and --similar belong to "create". Leave them out.');
  }
  if (!['create', 'group', 'accept'].includes(kind) && name !== undefined) {
    throw new InputError('--name belongs to "create", "group" and "accept". Leave it out.');
  }
}

function editFrom(edit: Kind, operands: string[], flags: EditFlags, opened: OpenRun): EditRequest['edit'] {
  const [first, ...rest] = operands;
  switch (edit) {
    case 'rename':
      return { edit, topic: first, label: rest[0] };
    case 'split':
    case 'junk':
      return { edit, topic: first };
    case 'merge':
      return { edit, topics: operands };
    case 'group':
      return { edit, topics: operands, label: flags.name };
    case 'move':
      return { edit, topic: first, under: rest[0] };
    case 'assign':
      return { edit, topic: first, documents: positionsOf(opened, rest) };
    case 'create': {
      const documents = flags.document && positionsOf(opened, flags.document);
      const words = operands.flatMap((operand) => operand.split(','));
      return { edit, words, documents, similar: flags.similar, label: flags.name };
    }
    case 'accept':
      return { edit, proposals: operands, label: flags.name };
    case 'ban':
    case 'unban':
      return { edit, word: first };
    default:
      return { edit };
  }
}

/** An id that several documents share stands for them all. */
function positionsOf({ columns, roles, documents }: OpenRun, ids: string[]): number[] {
  const { id } = cellReader([roles.id ?? ''], { text: [], id: roles.id });
  const written = roleValues(roles, 'id', (column) => documents.cells(columns.indexOf(column)));
  const values = written[Symbol.iterator]() as Iterator<string, undefined>;
  const [wanted, missing] = [new Set(ids), new Set(ids)];
  const positions: number[] = [];
  for (let position = 0; position < documents.length; position++) {
    const own = id([values.next().value ?? ''], position);
    if (wanted.has(own)) positions.push(position);
    missing.delete(own);
  }
  if (missing.size === 0) return positions;
  throw new InputError(`No document has the id ${listed([...missing])}. Use the "id" column of "topictree export".`);
}
