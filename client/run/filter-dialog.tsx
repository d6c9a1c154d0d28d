import { useState } from 'preact/hooks';
import type { Breakdown, Facets } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { columnChoices } from '../parts/column-names.js';
import { Dialog } from '../parts/dialog.js';
import { number } from '../parts/format.js';
import { Select } from '../parts/select.js';
import { Loaded } from '../parts/states.js';
import { go, withFilter } from '../place.js';
import { useRun } from './context.js';

const MAX_VALUES = 200;
const DATE_PATTERN = '\\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\\d|3[01]))?)?';

export function FilterDialog({ onClose }: { onClose: () => void }) {
  const { place, path, report } = useRun();
  const facets = useApi<Facets>(path(['facets']));
  const [column, setColumn] = useState(place.column ?? '');
  const apply = ({ value, from, to }: Record<string, string>) => {
    const byValue = column && value !== undefined ? { column, value } : { column: undefined, value: undefined };
    go(withFilter({ ...byValue, from: from || undefined, to: to || undefined }));
    onClose();
  };
  return (
    <Dialog title="Filter the documents" confirm="Apply" onConfirm={apply} onClose={onClose}>
      <Loaded from={facets}>
        {({ columns, dates }) => (
          <div class="fields two">
            <Select
              label="Column"
              value={column}
              choices={[
                ['', 'Any'],
                ...columnChoices(
                  report,
                  columns.map(({ name }) => name),
                ),
              ]}
              onChange={setColumn}
            />
            {column ? <ValueField key={column} column={column} /> : <span />}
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

/** A list to choose from, or a box to type in when there are too many values for one. */
function ValueField({ column }: { column: string }) {
  const { place, path } = useRun();
  const values = useApi<Breakdown>(path(['breakdown'], { by: column, limit: MAX_VALUES }));
  const chosen = place.column === column ? place.value : undefined;
  return (
    <Loaded from={values}>
      {({ values, distinct }) => (
        <label class="field">
          <span>Value</span>
          {distinct > MAX_VALUES ? (
            <input name="value" defaultValue={chosen} placeholder="As it is written" />
          ) : (
            <select name="value">
              {values.map(({ value, inCorpus }) => (
                <option key={value} value={value} selected={value === chosen}>
                  {value.slice(0, 80) || '(blank)'} ({number(inCorpus)})
                </option>
              ))}
            </select>
          )}
        </label>
      )}
    </Loaded>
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
