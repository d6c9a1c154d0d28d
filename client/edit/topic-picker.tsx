import { useMemo, useState } from 'preact/hooks';
import { descendants } from '../../pipeline/layout/branches.js';
import { number } from '../parts/format.js';
import { useRun } from '../run/context.js';
import { colourOf, isTopic, pathTo, treeModel, type Item } from '../tree/model.js';

const FEW = 8;

interface Props {
  allows: (item: Item) => boolean;
  outliers?: boolean;
  /** Lets several be chosen. The caller keeps them, since a search hides some. */
  several?: { ids: string[]; toggle: (item: Item) => void };
}

/** A form's field "topic": one of the uncut tree's topics. */
export function TopicPicker({ allows, outliers, several }: Props) {
  const { report } = useRun();
  const [sought, setSought] = useState('');
  const all = useMemo(() => descendants(treeModel(report).root).filter(isTopic), [report]);
  const items = all.filter(allows);
  if (outliers) items.push({ id: 'outliers', label: 'Outliers', size: report.outliers, terms: [], children: [] });
  const isSought = ({ label, terms }: Item) =>
    [label, ...terms.slice(0, 5)].join(' ').toLowerCase().includes(sought.toLowerCase());
  const shown = items.filter(isSought);
  return (
    <>
      {items.length > FEW && (
        <input
          type="search"
          aria-label="Find a topic"
          placeholder="Find a topic"
          onInput={(event) => setSought(event.currentTarget.value.trim())}
        />
      )}
      <div class="topic-picker" role={several ? 'group' : 'radiogroup'} aria-label={several ? 'Topics' : 'Topic'}>
        {shown.map((item) => (
          <label
            key={item.id}
            class="check"
            style={{ ...colourOf(item), '--indent': String(Math.max(0, pathTo(item).length - 2)) }}
          >
            {several ? (
              <input type="checkbox" checked={several.ids.includes(item.id)} onChange={() => several.toggle(item)} />
            ) : (
              <input type="radio" name="topic" value={item.id} required />
            )}
            <span class="dot" />
            <span class="label">{item.label}</span>
            <span class="count muted">{number(item.size)}</span>
          </label>
        ))}
        {shown.length === 0 && <p class="muted">There is no such topic to choose.</p>}
      </div>
    </>
  );
}
