import { useRef, useState } from 'preact/hooks';
import type { Choices, CompareChoices, ComparisonState } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useApi } from '../api/use-api.js';
import { Dialog } from '../parts/dialog.js';
import { IconButton } from '../parts/icon.js';
import { Select } from '../parts/select.js';
import { Empty, Loaded } from '../parts/states.js';
import { go } from '../place.js';
import { aboutMethod, methodTitle, OptionFields, type OptionValues } from '../start/option-fields.js';
import { readK } from './plan.js';

interface Entry {
  key: number;
  method: string;
  options: OptionValues;
}

export function SetUpDialog({ corpus, onClose }: { corpus: string; onClose: () => void }) {
  const action = useAction();
  const choices = useApi<Choices>(apiPath(['choices']));
  const [edited, setEntries] = useState<Entry[]>();
  const entries = edited ?? choices.answer?.compared.map((method, key) => ({ key, method, options: {} })) ?? [];

  const start = async ({ k, seeds }: Record<string, string>) => {
    if (entries.length === 0) throw new Error('There is nothing to compare. Add a method.');
    const methods = entries.map(({ method, options }) => ({ method, options }));
    const asked: CompareChoices = { corpus, methods, k: readK(k), seeds: Number(seeds) };
    const { comparison } = await request<ComparisonState>('POST', apiPath(['comparisons']), asked);
    go({ comparison });
  };
  return (
    <Dialog
      title={`Compare methods on ${corpus}`}
      confirm="Compare"
      action={action}
      onClose={onClose}
      onConfirm={(values) => action.perform(() => start(values))}
    >
      <div class="set-up">
        <div class="set-up-sizes">
          <label class="field">
            <span>Numbers of topics (k)</span>
            <input name="k" placeholder="Automatic" autocomplete="off" aria-describedby="about-k" />
          </label>
          <label class="field">
            <span>Seeds</span>
            <input name="seeds" type="number" required min={1} step={1} defaultValue="3" />
          </label>
          <p id="about-k" class="muted small">
            One (20), a list (5, 10, 20) or a range (2-8, or 10-50:10 in steps of 10). Automatic is the number of
            classes or, without any, 5, 10 and 20.
          </p>
        </div>
        <Loaded from={choices}>
          {({ methods }) => <Methods methods={methods} entries={entries} onChange={setEntries} />}
        </Loaded>
      </div>
    </Dialog>
  );
}

function Methods({
  methods,
  entries,
  onChange,
}: {
  methods: Choices['methods'];
  entries: Entry[];
  onChange: (entries: Entry[]) => void;
}) {
  const named = (wanted: string) => methods.find(({ name }) => name === wanted)!;
  const [picked, setPicked] = useState<string>();
  const next =
    picked ?? (methods.find(({ name }) => entries.every(({ method }) => method !== name)) ?? methods[0]).name;
  const adding = useRef<HTMLButtonElement>(null);
  const add = () => {
    onChange([...entries, { key: (entries.at(-1)?.key ?? 0) + 1, method: next, options: {} }]);
    setPicked(undefined);
  };
  const remove = (entry: Entry) => {
    onChange(entries.filter((other) => other !== entry));
    adding.current!.focus({ preventScroll: true });
  };
  const change = (entry: Entry, options: OptionValues) =>
    onChange(
      entries.map((other) => (other === entry ? { ...entry, options: { ...entry.options, ...options } } : other)),
    );
  return (
    <>
      {entries.length === 0 && <Empty title="No methods yet.">Add some below.</Empty>}
      <ul aria-label="Methods to compare">
        {entries.map((entry) => (
          <li key={entry.key}>
            <strong>{entry.method}</strong>
            <p class="muted small">{aboutMethod(named(entry.method))}</p>
            <OptionFields
              method={named(entry.method)}
              values={entry.options}
              onChange={(options) => change(entry, options)}
            />
            <IconButton icon="close" label={`Leave out ${entry.method}`} onClick={() => remove(entry)} />
          </li>
        ))}
      </ul>
      <div class="set-up-add">
        <Select
          label="Another method, or the same with other options"
          value={next}
          choices={methods.map((method) => [method.name, methodTitle(method)])}
          onChange={setPicked}
        />
        <button ref={adding} type="button" onClick={add}>
          Add
        </button>
        <p class="muted small">{aboutMethod(named(next))}</p>
      </div>
    </>
  );
}
