import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { addTo } from '../core/lists.js';
import { deriveSeed, sample, seededRandom } from '../matrix/random.js';
import type { KnownClasses } from '../core/method.js';
import { counted } from '../core/wording.js';
import type { Columns } from '../read/roles.js';

/** Far from the branches that methods take of the same seed. */
const BRANCH = 1_000_003;

/** The option of every method that needs labels. */
export const LABELLED_OPTION = {
  type: 'number',
  default: 0.1,
  min: 0,
  max: 1,
  description: 'The share of each class that the method sees. Where most cells are blank, it sees all that are filled.',
} as const;

/** A seeded share of each class, and at least one document of it; or every filled cell, if most are blank. */
export function seenClasses(
  method: string,
  { roles, read }: Columns,
  kept: Uint32Array,
  share: number,
  seed: number,
): KnownClasses {
  if (roles.label === undefined) {
    throw new InputError(
      `The method ${method} learns from a column of classes, filled in at least in part.`,
      cure`Name it with ${flag('label')}.`,
    );
  }
  const cells = read(roles.label);
  const members = new Map<string, number[]>();
  let filled = 0;
  kept.forEach((document, row) => {
    const name = cells[document].trim();
    if (name === '') return;
    filled++;
    addTo(members, name, row);
  });
  if (members.size < 2) {
    const found = counted(members.size, 'class', 'classes');
    throw new InputError(
      `The column "${roles.label}" has ${found}, and ${method} needs two.`,
      cure`Fill in more, or name another with ${flag('label')}.`,
    );
  }

  const names = [...members.keys()].sort();
  const classes = new Int32Array(kept.length).fill(-1);
  const random = seededRandom(deriveSeed(seed, BRANCH));
  names.forEach((name, at) => {
    const rows = Uint32Array.from(members.get(name)!);
    const count = 2 * filled < kept.length ? rows.length : Math.max(Math.sign(share), Math.round(share * rows.length));
    for (const row of sample(rows, count, random)) classes[row] = at;
  });
  return { names, classes };
}

/** For a method that can do nothing without a labelled document. */
export function requireLabels(method: string, knownClasses: KnownClasses): KnownClasses {
  if (knownClasses.classes.some((known) => known >= 0)) return knownClasses;
  throw new InputError(`The method ${method} has no labels to learn from. Set its option labelled above 0.`);
}

/** The number of topics for a method that gives each class a topic of its own: by default, just those. */
export function topicsFor({ names }: KnownClasses, k: number | undefined): number {
  if (k === undefined || k >= names.length) return k ?? names.length;
  throw new InputError(
    `This method needs a topic for each of the ${names.length} classes.`,
    cure`Give ${flag('k', names.length)} or more, or leave it out.`,
  );
}
