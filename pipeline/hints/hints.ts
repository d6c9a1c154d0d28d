import type { Recipe, Weighed } from '../fit-topics.js';
import type { FitInput } from '../methods/contract.js';
import { findMethod } from '../methods/registry.js';
import type { Roles } from '../read/roles.js';
import type { TermMatrix } from '../text/term-matrix.js';
import { seenLabels } from './labels.js';
import { documentOrder } from './order.js';
import { viewsOf } from './views.js';

/** A corpus's columns, each read only if a method needs it. */
export interface Columns {
  names: string[];
  roles: Roles;
  read: (name: string) => string[];
}

/** What a method is told beside the terms. */
export type Hints = Pick<FitInput, 'labels' | 'order' | 'views'>;

/** Only what the recipe's method declares that it needs, so that classes cannot leak to any other. */
export async function hintsFor(
  { method: name, seed, options }: Recipe,
  { kept }: Weighed,
  terms: TermMatrix,
  columns: Columns,
  threads: number,
): Promise<Hints> {
  const { needs } = findMethod(name);
  return {
    labels: needs.includes('labels') ? seenLabels(name, columns, kept, Number(options.labelled ?? 1), seed) : undefined,
    order: needs.includes('order') ? documentOrder(name, columns, kept, String(options.order ?? '')) : undefined,
    views: needs.includes('views') ? await viewsOf(columns, kept, terms, threads) : undefined,
  };
}
