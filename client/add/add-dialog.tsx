import { useEffect, useRef, useState } from 'preact/hooks';
import { useAction } from '../api/use-action.js';
import type { Closable } from '../edit/edit-dialog.js';
import { Dialog } from '../parts/dialog.js';
import { useRun } from '../run/context.js';
import { fromPicker, upload } from '../start/chosen-files.js';
import { startAdding } from './start-adding.js';

export function AddDialog({ onClose }: Closable) {
  const { report } = useRun();
  const action = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const [closed] = useState(() => new AbortController());
  useEffect(() => () => closed.abort(), []);
  const add = ({ text }: Record<string, string>) =>
    action.perform(async () => {
      const sent = await upload(fromPicker(picker.current!.files!), () => {}, closed.signal);
      await startAdding(report.run, sent, text.trim() ? { text: [text.trim()] } : {});
    });
  return (
    <Dialog title="Add documents" confirm="Add as a new run" action={action} onConfirm={add} onClose={onClose}>
      <label class="field">
        <span>Files, such as next month's</span>
        <input ref={picker} type="file" multiple required />
      </label>
      <label class="field">
        <span>Their text column, if it has another name</span>
        <input name="text" placeholder={report.roles.text.join(', ')} />
      </label>
      <p class="muted">
        This run stays as it is. The new one keeps its topics and names, shows how their shares change, and proposes
        topics for new themes.
      </p>
      {action.busy && <progress aria-label="Uploading" />}
    </Dialog>
  );
}
