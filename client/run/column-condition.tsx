import { useState } from 'preact/hooks';
import { wantedInWords, type Range, type Wanted } from '../../pipeline/layout/conditions.js';
import type { Breakdown } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { headingOf } from '../parts/column-names.js';
import { number } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Loaded } from '../parts/states.js';
import { Unlisted } from '../parts/unlisted.js';
import { useRun } from './context.js';

const MAX_VALUES = 200;
const SHOWN_WITHOUT_FINDING = 12;

interface Props {
  column: string;
  wanted: Wanted[];
  onChange: (wanted: Wanted[]) => void;
  onRemove: () => void;
}

const isPlainRange = (one: Wanted): one is Range =>
  typeof one !== 'string' && one.above === undefined && one.below === undefined;

/** One column of the filter: values to tick and, for numbers, a range. */
export function ColumnCondition({ column, wanted, onChange, onRemove }: Props) {
  const { path, report } = useRun();
  const counts = useApi<Breakdown>(path(['breakdown'], { by: column, grouped: true, limit: MAX_VALUES }));
  const [typed, setTyped] = useState('');
  const heading = headingOf(report, column);
  const without = (one?: Wanted) => wanted.filter((other) => other !== one);
  const box = (one: Wanted, count?: number) => (
    <label key={JSON.stringify(one)} class="check">
      <input
        type="checkbox"
        checked={wanted.includes(one)}
        onChange={(event) => onChange(event.currentTarget.checked ? [...wanted, one] : without(one))}
      />
      <span dir="auto">{wantedInWords([one])}</span>
      {count !== undefined && <span class="muted">{number(count)}</span>}
    </label>
  );
  return (
    <fieldset class="condition wide">
      <legend>{heading}</legend>
      <button type="button" class="remove" aria-label={`Remove ${heading} from the filter`} onClick={onRemove}>
        <Icon name="close" />
      </button>
      <Loaded from={counts}>
        {({ values, distinct, type, unlisted }) => {
          const isNumeric = type === 'number' || type === 'year';
          const range = isNumeric ? wanted.find(isPlainRange) : undefined;
          const sought = typed.trim();
          const isListed = (one: Wanted) => values.some(({ value }) => value === one);
          const offered = distinct > values.length && sought && !wanted.includes(sought) ? [sought] : [];
          return (
            <>
              {distinct > SHOWN_WITHOUT_FINDING && !isNumeric && (
                <input
                  aria-label={`Find a value of ${heading}`}
                  placeholder={distinct > values.length ? 'Find a value, or type it in full' : 'Find a value'}
                  onInput={(event) => setTyped(event.currentTarget.value)}
                />
              )}
              <div class="ticks">
                {[...without(range), ...offered].filter((one) => !isListed(one)).map((one) => box(one))}
                {values
                  .filter(({ value }) => value.toLowerCase().includes(sought.toLowerCase()))
                  .map(({ value, inCorpus }) => box(value, inCorpus))}
              </div>
              <Unlisted documents={unlisted} />
              {isNumeric && (
                <RangeFields
                  range={range}
                  onChange={(next) => onChange([...(next ? [next] : []), ...without(range)])}
                />
              )}
            </>
          );
        }}
      </Loaded>
    </fieldset>
  );
}

function RangeFields({ range = {}, onChange }: { range?: Range; onChange: (range?: Range) => void }) {
  const [first] = useState(range);
  const field = (bound: 'from' | 'to', label: string) => (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        step="any"
        min={bound === 'to' ? range.from : undefined}
        defaultValue={first[bound]}
        onInput={({ currentTarget: { value } }) => {
          const next = { ...range, [bound]: value === '' ? undefined : Number(value) };
          onChange((next.from ?? next.to) === undefined ? undefined : next);
        }}
      />
    </label>
  );
  return (
    <div class="fields two">
      {field('from', 'At least')}
      {field('to', 'At most')}
    </div>
  );
}
