import type { ComponentChildren } from 'preact';
import type { EditChoice } from '../../server/http/api-types.js';
import { useAction } from '../api/use-action.js';
import { Dialog } from '../parts/dialog.js';
import { useRun } from '../run/context.js';

export interface Closable {
  onClose: () => void;
}

interface Props extends Closable {
  title: string;
  confirm: string;
  choiceFrom: (values: Record<string, string>) => EditChoice;
  onDone?: () => void;
  children: ComponentChildren;
}

/** A form that makes one edit, and stays open with the reason if it is refused. */
export function EditDialog({ choiceFrom, onDone, ...dialog }: Props) {
  const { editor } = useRun();
  const action = useAction();
  const confirm = (values: Record<string, string>) =>
    action.perform(() => editor.edit(choiceFrom(values)).then(onDone).then(dialog.onClose));
  return <Dialog {...dialog} action={action} onConfirm={confirm} />;
}

export const NameField = ({ label, value, hint }: { label: string; value?: string; hint: string }) => (
  <label class="field">
    <span>{label}</span>
    <input
      name="label"
      defaultValue={value}
      placeholder={hint}
      maxLength={200}
      onFocus={(event) => event.currentTarget.select()}
    />
  </label>
);
