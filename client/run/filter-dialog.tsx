import { useState } from 'preact/hooks';
import type { Wanted } from '../../pipeline/layout/conditions.js';
import type { Facets } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { columnChoices } from '../parts/column-names.js';
import { Dialog } from '../parts/dialog.js';
import { Select } from '../parts/select.js';
import { Loaded } from '../parts/states.js';
import { byConditions, conditionsOf, go, withFilter } from '../place.js';
import { ColumnCondition } from './column-condition.js';
import { useRun } from './context.js';

const DATE_PATTERN = '\\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\\d|3[01]))?)?';

const TYPE_NAMES = { number: 'numbers', year: 'years', scale: 'a scale', list: 'lists' };

export function FilterDialog({ onClose }: { onClose: () => void }) {
  const { place, path, report } = useRun();
  const facets = useApi<Facets>(path(['facets']));
  const [conditions, setConditions] = useState(conditionsOf(place));
  const set = (column: string, wanted: Wanted[]) => setConditions(new Map(conditions).set(column, wanted));
  const apply = ({ from, to }: Record<string, string>) => {
    go(withFilter({ ...byConditions(conditions), from: from || undefined, to: to || undefined }));
    onClose();
  };
  const choicesAmong = (columns: Facets['columns']) =>
    columnChoices(
      report,
      columns.map(({ name }) => name).filter((name) => !conditions.has(name)),
    ).map(([name, heading]): [string, string] => {
      const { type = 'text' } = columns.find((column) => column.name === name)!;
      return [name, type === 'text' ? heading : `${heading} (${TYPE_NAMES[type]})`];
    });
  return (
    <Dialog title="Filter the documents" confirm="Apply" onConfirm={apply} onClose={onClose}>
      <Loaded from={facets}>
        {({ columns, dates }) => (
          <div class="fields two">
            <p class="muted small wide">
              A document must suit every column here, by any one of the values chosen for it.
            </p>
            {Array.from(conditions, ([column, wanted]) => (
              <ColumnCondition
                key={column}
                column={column}
                wanted={wanted}
                onChange={(wanted) => set(column, wanted)}
                onRemove={() => setConditions(new Map([...conditions].filter(([name]) => name !== column)))}
              />
            ))}
            <div class="wide">
              <Select
                label="Add a column"
                value=""
                choices={[['', 'Choose…'], ...choicesAmong(columns)]}
                onChange={(column) => column && set(column, [])}
              />
            </div>
            {dates && (
              <>
                <DateField label="From" name="from" hint={dates.first} value={place.from} />
                <DateField label="To" name="to" hint={dates.last} value={place.to} />
              </>
            )}
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}

const DateField = ({ label, name, hint, value }: { label: string; name: string; hint: string; value?: string }) => (
  <label class="field">
    <span>{label}</span>
    <input
      name={name}
      defaultValue={value}
      placeholder={hint}
      pattern={DATE_PATTERN}
      title="A year, month or day: 2024, 2024-03 or 2024-03-05"
    />
  </label>
);
