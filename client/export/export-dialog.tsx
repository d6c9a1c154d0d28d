import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ExportChoices, ExportQuery } from '../../server/http/api-types.js';
import { useAction } from '../api/use-action.js';
import { useApi } from '../api/use-api.js';
import { choicesOf } from '../insights/use-insights.js';
import { Dialog } from '../parts/dialog.js';
import { counted, number } from '../parts/format.js';
import { Select } from '../parts/select.js';
import { Loaded } from '../parts/states.js';
import { useRun } from '../run/context.js';
import { download } from './download.js';
import { FormatList } from './format-list.js';
import { partsOfRun } from './parts-of-run.js';

export function ExportDialog({ onClose }: { onClose: () => void }) {
  const run = useRun();
  const { place, tree, cut, path } = run;
  const choices = useApi<ExportChoices>(path(['export', 'choices']));
  const action = useAction();
  const abort = useMemo(() => new AbortController(), []);
  useEffect(() => () => abort.abort(), []);

  const [chosen, setChosen] = useState({
    format: 'xlsx' as ExportQuery['format'],
    part: 'whole',
    view: place.view === 'splits' ? 'splits' : 'map',
    soft: false,
    fitted: false,
  });
  const choose = (changes: Partial<typeof chosen>) => {
    if (action.error) action.dismiss();
    setChosen({ ...chosen, ...changes });
  };
  const { format, view, soft, fitted } = chosen;
  const takes = choices.answer?.formats.find(({ name }) => name === format)?.takes ?? [];
  // Before the edits the chosen topic held other documents, if it was there at all.
  const parts = partsOfRun(run).filter(
    ({ key, scope }) => key === 'whole' || (takes.includes('scope') && !(fitted && scope.topic)),
  );
  const part = parts.find(({ key }) => key === chosen.part) ?? parts[0];

  const query = {
    format,
    ...part.scope,
    cut,
    ...(takes.includes('insights') && choicesOf(place)),
    view: takes.includes('view') ? view : undefined,
    soft: (takes.includes('soft') && soft) || undefined,
    fitted: fitted || undefined,
  };
  const save = () => action.perform(() => download(path(['export'], query), abort.signal).then(onClose));

  return (
    <Dialog
      title="Export"
      confirm={action.busy ? 'Preparing…' : 'Download'}
      action={action}
      onConfirm={save}
      onClose={onClose}
    >
      <Loaded from={choices}>
        {({ formats, edited }) => (
          <div class="export">
            <FormatList formats={formats} chosen={format} onChoose={(format) => choose({ format })} />
            <div class="export-options">
              <div class="fields">
                <Select
                  label={takes.includes('scope') ? 'Documents' : 'Documents: this format always holds them all'}
                  value={part.key}
                  choices={parts.map(({ key, label }) => [key, label])}
                  onChange={(part) => choose({ part })}
                />
                <p class="muted small">
                  {cut === undefined
                    ? 'At full detail. For broader topics, lower it first.'
                    : `At the detail shown: ${number(tree.fitted.leaves)} of ${counted(tree.allLeaves, 'topic')}.`}
                </p>
              </div>
              <div class="fields">
                {takes.includes('view') && (
                  <Select
                    label="Kind of picture"
                    value={view}
                    choices={Object.entries({ map: 'Map', splits: 'Splits' })}
                    onChange={(view) => choose({ view })}
                  />
                )}
                {takes.includes('soft') && (
                  <Check
                    label="Add each document's share of every topic"
                    checked={soft}
                    onChange={(soft) => choose({ soft })}
                  />
                )}
                {edited && (
                  <Check
                    label="As first fitted, without edits"
                    checked={fitted}
                    onChange={(fitted) => choose({ fitted })}
                  />
                )}
              </div>
            </div>
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}

const Check = ({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}) => (
  <label class="check">
    <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
    {label}
  </label>
);
