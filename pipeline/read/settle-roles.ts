import { listed } from '../core/wording.js';
import { guessRoles } from './guess-roles.js';
import { loosely, matchRoles, SINGLE_ROLES, withoutBlankRoles, type Roles } from './roles.js';
import type { ColumnAligner } from './column-aligner.js';

/**
 * What the columns are for: as the user says, else as the formats suggest, else by a guess. Files whose columns
 * include none of the text columns get a guess of their own, so that none of them comes out empty unnoticed.
 */
export function settleRoles(
  table: ColumnAligner,
  given: Partial<Roles>,
  suggested: Partial<Roles>,
  warn: (message: string) => void,
): Roles {
  const { columns } = table;
  const named = matchRoles(columns, given);
  const find = (name?: string) =>
    [name, name?.toLowerCase()].flatMap((wanted, loose) =>
      columns.filter((column) => (loose ? column.toLowerCase() : column) === wanted),
    )[0];
  const known: Partial<Roles> = {};
  for (const role of SINGLE_ROLES) known[role] = find(suggested[role]);
  const text = [...new Set([named.title || undefined, ...(suggested.text ?? []).map(find)])].filter(
    (name) => name !== undefined,
  );
  if (suggested.text?.some(find)) known.text = text;

  const shapes = table.shapes.sort((a, b) => b.rows - a.rows);
  const roles = guessRoles(
    columns,
    shapes.flatMap(({ sample }) => sample),
    { ...known, ...named },
    warn,
  );

  for (const { places, sample } of shapes) {
    const own = places.map((place) => columns[place]);
    const bodies = roles.text.filter((column) => column !== roles.title);
    if (own.some((column) => bodies.includes(column))) continue;
    if (named.text) {
      if (!own.some((column) => roles.text.includes(column)))
        warn(`Rows with the columns ${listed(own, 6)} have no text to analyse. Add a --text for them.`);
      continue;
    }
    // Rows that only lack a field, as JSON records may, have no other text to find.
    const fresh = places.filter(
      (place) =>
        !shapes.some(
          (other) => other.places.includes(place) && other.places.some((at) => bodies.includes(columns[at])),
        ),
    );
    const others = fresh.filter(
      (place) => !SINGLE_ROLES.some((role) => role !== 'title' && roles[role] === columns[place]),
    );
    if (others.length === 0) continue;
    const cells = sample.map((row) => others.map((place) => row[place] ?? ''));
    roles.text = [
      ...new Set([
        ...roles.text,
        ...guessRoles(
          others.map((place) => columns[place]),
          cells,
          {},
          warn,
        ).text,
      ]),
    ];
  }
  return withoutBlankRoles(roles);
}

/** An earlier input's roles, for the columns that this one has too. A title alone does not settle what the text is. */
export function rolesCarriedOver(columns: string[], earlier: Pick<Roles, 'text' | 'title' | 'id'>): Partial<Roles> {
  const find = (name = '') =>
    columns.find((column) => column === name) ?? columns.find((column) => loosely(column) === loosely(name));
  const bodies = earlier.text.filter((name) => name !== earlier.title);
  const text = earlier.text.flatMap((name) => find(name) ?? []);
  const id = find(earlier.id);
  const hasText = (bodies.length > 0 ? bodies : earlier.text).some(find);
  return { ...(hasText && { text, title: bodies.length > 0 ? find(earlier.title) : undefined }), ...(id && { id }) };
}
