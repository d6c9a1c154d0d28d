import { cure, flag, type Warn } from '../../core/cure.js';
import { listed } from '../../core/wording.js';
import {
  loosely,
  matchRoles,
  SINGLE_ROLES,
  withoutBlankRoles,
  wordingOf,
  type Roles,
  type Wordings,
} from '../roles.js';
import type { ColumnAligner, Shape } from './column-aligner.js';
import { asksForAll, isNumeric, looksLikeClasses, matchFeatures, numericColumns } from './features.js';
import { guessDate, guessId, guessRoles, type Guess } from './guess-roles.js';
import { Profile } from './profile.js';

interface Knowledge {
  given: Partial<Roles>;
  suggested: Partial<Roles>;
  wordings: Wordings;
  /** Whether some column must be the text, even if none holds free text. */
  insists: boolean;
}

/**
 * What the columns are for: as the user says, else as the formats suggest, else by a guess. Files whose columns
 * lack the text, the id or the date get a guess of their own, so that none of them loses it unnoticed.
 */
export function settleRoles(table: ColumnAligner, knowledge: Knowledge, warn: Warn): Guess {
  const { columns } = table;
  const { given, suggested, wordings, insists } = knowledge;
  const named = matchRoles(columns, given, wordings);
  const known = { ...suggestedRoles(columns, suggested, named.title), ...named };
  const profiles = columns.map(
    (name, at) => new Profile(name, table.valuesOf(at), table.filled(at) / table.rows, wordingOf(wordings, name)),
  );
  const features = given.features?.length ? given.features : named.text ? undefined : suggested.features;
  if (features) {
    const chosen = asksForAll(given.features) ? undefined : matchFeatures(columns, features, wordings);
    return { roles: numericRoles(profiles, known, chosen, warn), open: [] };
  }
  const { roles, open } = guessRoles(profiles, known, insists);

  const shapes = table.shapes.sort((a, b) => b.rows - a.rows);
  const has = ({ places }: Shape, names: (string | undefined)[]) => places.some((at) => names.includes(columns[at]));
  /** Rows that only lack a field, as JSON records may, have no other column to stand in for it. */
  const standIns = (shape: Shape, names: (string | undefined)[]) =>
    shape.places
      .filter((at) => !shapes.some((other) => other.places.includes(at) && has(other, names)))
      .filter((at) => !SINGLE_ROLES.some((role) => role !== 'title' && roles[role] === columns[at]))
      .map((at) => {
        const cells = shape.sample.map((row) => row[at] ?? '');
        return new Profile(columns[at], cells, cells.filter(Boolean).length / cells.length);
      });

  for (const shape of shapes) {
    const bodies = roles.text.filter((column) => column !== roles.title);
    if (named.text && !has(shape, roles.text)) {
      const own = shape.places.map((at) => columns[at]);
      warn(
        `Rows with the columns ${listed(own, 6)} have no text to analyse.`,
        cure`Name theirs too with ${flag('text')}.`,
      );
    } else if (!named.text && bodies.length > 0 && !has(shape, bodies)) {
      const others = standIns(shape, bodies);
      if (others.length > 0) roles.text = [...new Set([...roles.text, ...guessRoles(others, {}, true).roles.text])];
    }
    for (const [role, key, guess] of STAND_INS) {
      const names = [roles[role], ...(roles[key] ?? [])];
      const other = roles[role] && !named[role] && !has(shape, names) && guess(standIns(shape, names));
      if (other) roles[key] = [...(roles[key] ?? []), other.name];
    }
  }
  // A format that names its text has no questions.
  const isSuggested = suggested.text !== undefined && known.text !== undefined && !named.text;
  return { roles: withoutBlankRoles(roles), open: isSuggested ? [] : open };
}

/** A table of numbers has no text and no title. Among numbers, only its name can show that a column is no feature. */
function numericRoles(profiles: Profile[], known: Partial<Roles>, features: string[] | undefined, warn: Warn): Roles {
  const chosen = new Set(features);
  const others = profiles.filter(({ name }) => !chosen.has(name));
  const { roles } = guessRoles(others, { title: '', ...known, text: [] });
  const worded = others.filter((column) => column.categorical && !isNumeric(column));
  if (worded.length === 1) roles.label ??= worded[0].name;
  const taken = features ?? numericColumns(profiles, roles, warn);
  const coded = profiles.filter((column) => taken.includes(column.name) && looksLikeClasses(column));
  if (!features && roles.label === undefined && coded.length === 1) {
    warn(
      `"${coded[0].name}" is taken as a feature, but looks like classes.`,
      cure`If it is, name it with ${flag('label')}.`,
    );
  }
  return withoutBlankRoles({ ...roles, features: taken });
}

const STAND_INS = [
  ['id', 'otherIds', guessId],
  ['date', 'otherDates', guessDate],
] as const;

function suggestedRoles(columns: string[], suggested: Partial<Roles>, title?: string): Partial<Roles> {
  const find = (name?: string) =>
    columns.find((column) => column === name) ?? columns.find((column) => column.toLowerCase() === name?.toLowerCase());
  const roles: Partial<Roles> = { otherIds: suggested.otherIds, otherDates: suggested.otherDates };
  for (const role of SINGLE_ROLES) roles[role] = find(suggested[role]);
  const text = (suggested.text ?? []).flatMap((name) => find(name) ?? []);
  if (text.length > 0) roles.text = [...new Set([...(title ? [title] : []), ...text])];
  return roles;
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
