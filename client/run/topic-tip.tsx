import { IN_SAMPLE } from '../api/report.js';
import { counted, number, percent } from '../parts/format.js';
import { tooltip } from '../parts/tooltip.js';
import { matchesIn, type Item } from '../tree/model.js';
import type { RunView } from './context.js';

/** The same tooltip for a topic in every view. */
export const topicTip = (item: Item, { tree, matches }: RunView, more?: string) =>
  tooltip(() => (
    <>
      <strong>{item.label}</strong>
      <span>
        {counted(item.size, 'document')} · {percent(item.size, tree.root.size)} of all
        {matches && ` · ${number(matchesIn(item, matches))} matching${IN_SAMPLE}`}
      </span>
      {more && <span>{more}</span>}
      <span class="muted">{item.terms.slice(0, 8).join(', ')}</span>
    </>
  ));
