import { useState } from 'preact/hooks';
import type { CorpusListing } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { SetUpDialog } from '../compare/set-up-dialog.js';
import { Dialog } from '../parts/dialog.js';
import { counted } from '../parts/format.js';
import { IconButton } from '../parts/icon.js';
import { ComparisonList, RunList, type Removal } from './corpus-lists.js';
import { FitFields, startFit, useChoices } from './fit-fields.js';
import { useOffer } from './meaning-field.js';

export function CorpusCard({ corpus, onChange }: { corpus: CorpusListing; onChange: () => void }) {
  const { name, documents, runs } = corpus;
  const [starting, setStarting] = useState<'run' | 'comparison'>();
  const [removal, setRemoval] = useState<Removal>();
  const close = () => setStarting(undefined);
  const consequence = `Its ${counted(documents, 'document')} and ${counted(runs.length, 'run')} go from the workspace for good. Your own files are not touched.`;
  return (
    <>
      <article class="corpus">
        <header>
          <div>
            <h3>{name}</h3>
            <span class="muted">{counted(documents, 'document')}</span>
          </div>
          <div class="buttons">
            <button onClick={() => setStarting('comparison')}>Compare methods</button>
            <button onClick={() => setStarting('run')}>New run</button>
          </div>
          <IconButton
            icon="remove"
            label={`Remove ${name}`}
            onClick={() => setRemoval({ path: ['corpora', name], name, consequence })}
          />
        </header>
        <ComparisonList corpus={corpus} onRemove={setRemoval} />
        <RunList corpus={corpus} onRemove={setRemoval} />
      </article>
      {starting === 'run' && <NewRunDialog corpus={name} latest={runs[0]?.run} onClose={close} />}
      {starting === 'comparison' && <SetUpDialog corpus={name} onClose={close} />}
      {removal && <RemoveDialog {...removal} onRemoved={onChange} onClose={() => setRemoval(undefined)} />}
    </>
  );
}

function NewRunDialog({ corpus, latest, onClose }: { corpus: string; latest?: string; onClose: () => void }) {
  const action = useAction();
  const choices = useChoices();
  const offer = useOffer(latest);
  return (
    <Dialog
      title={`New run on ${corpus}`}
      confirm="Find topics"
      action={action}
      onClose={onClose}
      onConfirm={(values) => action.perform(() => startFit({ corpus }, values))}
    >
      <div class="fields two">
        <FitFields choices={choices} offer={offer} />
      </div>
    </Dialog>
  );
}

function RemoveDialog({
  path,
  name,
  consequence,
  onRemoved,
  onClose,
}: Removal & { onRemoved: () => void; onClose: () => void }) {
  const action = useAction();
  const remove = () => action.perform(() => request('DELETE', apiPath(path)).then(onRemoved).then(onClose));
  return (
    <Dialog title={`Remove ${name}?`} confirm="Remove" dangerous action={action} onClose={onClose} onConfirm={remove}>
      <p>{consequence}</p>
    </Dialog>
  );
}
