import type { Scope } from '../../server/http/api-types.js';
import { filterOf } from '../place.js';
import type { RunView } from '../run/context.js';

/** The documents that the panel is about: the chosen topic's, less those that the filter leaves out. */
export const scopeOf = ({ place, selected, cut }: RunView): Scope => ({
  ...filterOf(place),
  topic: selected.parent && selected.id,
  cut,
});
