import { useEffect, useRef, useState } from 'preact/hooks';
import type { ReadChoices } from '../../server/http/api-types.js';
import { Dialog } from '../parts/dialog.js';
import { asChoices, Select } from '../parts/select.js';
import { fromPicker, fromText } from '../start/chosen-files.js';
import { ClassifyResult } from './classify-result.js';
import type { Classifying, Outcome } from './use-classifying.js';

type Split = NonNullable<ReadChoices['split']>;

const SPLITS: [Split, string][] = [
  ['lines', 'A line'],
  ['paragraphs', 'A paragraph'],
  ['none', 'The whole text'],
];

export function ClassifyDialog({ classifying, onClose }: { classifying: Classifying; onClose: () => void }) {
  const { action, outcome, send, reread, refresh, download, add, startAgain } = classifying;
  useEffect(refresh, []);
  const [text, setText] = useState('');
  const [split, setSplit] = useState<Split>('lines');
  const picker = useRef<HTMLInputElement>(null);
  const onPick = () => {
    send(fromPicker(picker.current!.files!), {});
    picker.current!.value = '';
  };
  return (
    <Dialog
      title="Classify new documents"
      confirm={outcome ? 'Download CSV' : 'Classify'}
      dismiss={outcome ? 'Close' : 'Cancel'}
      action={action}
      onConfirm={outcome ? download : () => send(fromText(text), { inputFormat: 'text', split })}
      onClose={onClose}
    >
      {outcome ? (
        <div class="classify loaded" aria-busy={action.busy}>
          <ClassifyResult result={outcome.result} />
          <div class="classify-choices">
            <Rereading outcome={outcome} onChange={reread} />
            <button type="button" disabled={action.busy} onClick={add}>
              Add them as a new run
            </button>
            <button type="button" disabled={action.busy} onClick={startAgain}>
              Classify others
            </button>
          </div>
        </div>
      ) : (
        <div class="classify">
          <label class="field">
            <span>Paste texts to see which topics they go to. The tree does not change.</span>
            <textarea rows={9} required value={text} onInput={(event) => setText(event.currentTarget.value)} />
          </label>
          <div class="classify-choices">
            <SplitSelect value={split} onChange={setSplit} />
            <button type="button" disabled={action.busy} onClick={() => picker.current?.click()}>
              Choose files instead
            </button>
          </div>
          <input ref={picker} type="file" multiple hidden onChange={onPick} />
          {action.busy && <progress aria-label="Classifying" />}
        </div>
      )}
    </Dialog>
  );
}

const SplitSelect = ({ value, onChange }: { value: Split; onChange: (split: Split) => void }) => (
  <Select label="One document is" value={value} choices={SPLITS} onChange={(split) => onChange(split as Split)} />
);

/** Shows how the input was read, and lets a wrong guess be put right. */
function Rereading({ outcome, onChange }: { outcome: Outcome; onChange: (read: ReadChoices) => void }) {
  const { split, columns, text } = outcome.result;
  if (split) return <SplitSelect value={split} onChange={(split) => onChange({ ...outcome.read, split })} />;
  if (columns.length < 2) return null;
  const several = text.length > 1 || outcome.read.text;
  const first = ['', outcome.read.text ? 'As the run, or guessed' : text.join(' and ')] as const;
  return (
    <Select
      label="Text from"
      value={outcome.read.text?.[0] ?? (several ? '' : text[0])}
      choices={[...(several ? [first] : []), ...asChoices(columns)]}
      onChange={(column) => onChange({ ...outcome.read, text: column ? [column] : undefined })}
    />
  );
}
