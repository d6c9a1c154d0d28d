import { useState } from 'preact/hooks';
import { counted } from '../parts/format.js';
import { useRun } from '../run/context.js';
import { EditDialog, NameField } from './edit-dialog.js';
import { TopicPicker } from './topic-picker.js';

/** What can be done with some documents, given by their positions. */
export function DocumentActions({ documents, onDone }: { documents: number[]; onDone?: () => void }) {
  const { editor } = useRun();
  const [asking, setAsking] = useState<'move' | 'create'>();
  const ask = (what: typeof asking) => () => {
    editor.prepare();
    setAsking(what);
  };
  const what = documents.length === 1 ? 'this document' : counted(documents.length, 'document');
  const ending = { onDone, onClose: () => setAsking(undefined) };
  return (
    <div class="buttons">
      <button onClick={ask('move')}>Move to…</button>
      <button onClick={ask('create')}>New topic…</button>
      <button
        disabled={editor.busy}
        onClick={() => editor.editNow({ edit: 'assign', documents, topic: 'junk' }, onDone)}
      >
        Send to Junk
      </button>
      {asking === 'move' && (
        <EditDialog
          title={`Move ${what} to`}
          confirm="Move"
          {...ending}
          choiceFrom={({ topic }) => ({ edit: 'assign', documents, topic })}
        >
          <TopicPicker allows={({ parent }) => !!parent} outliers />
        </EditDialog>
      )}
      {asking === 'create' && (
        <EditDialog
          title={`Make a topic from ${what}`}
          confirm="Make the topic"
          {...ending}
          choiceFrom={({ label, similar }) => ({ edit: 'create', documents, label, similar: !!similar })}
        >
          <NameField label="Name" hint="Optional" />
          <label class="check">
            <input type="checkbox" name="similar" />
            Also take the documents that are more like this than like their own topic
          </label>
        </EditDialog>
      )}
    </div>
  );
}
