import { useState } from 'preact/hooks';
import type { CorpusListing } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { Dialog } from '../parts/dialog.js';
import { counted } from '../parts/format.js';
import { IconButton } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { FitFields, startFit, useChoices } from './fit-fields.js';

const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

interface Removal {
  path: string[];
  name: string;
  consequence: string;
}

export function CorpusCard({
  corpus: { name, documents, runs },
  onChange,
}: {
  corpus: CorpusListing;
  onChange: () => void;
}) {
  const [fitting, setFitting] = useState(false);
  const [removal, setRemoval] = useState<Removal>();
  const consequence = `Its ${counted(documents, 'document')} and ${counted(runs.length, 'run')} go from the workspace for good. Your own files are not touched.`;
  return (
    <article class="corpus">
      <header>
        <h3>{name}</h3>
        <span class="muted">{counted(documents, 'document')}</span>
        <button onClick={() => setFitting(true)}>New run</button>
        <IconButton
          icon="remove"
          label={`Remove ${name}`}
          onClick={() => setRemoval({ path: ['corpora', name], name, consequence })}
        />
      </header>
      <ul>
        {runs.length === 0 && <li class="muted">No topics yet. Start a new run to find them.</li>}
        {runs.map(({ run, method, leaves, edits, scores, created }) => (
          <li key={run}>
            <Link to={{ run }}>
              <strong>{counted(leaves, 'topic')}</strong>
              <span class="muted">
                {[
                  run,
                  method,
                  scores.nmi !== null && `NMI ${scores.nmi.toFixed(2)}`,
                  edits > 0 && counted(edits, 'edit'),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </span>
              <time class="muted">{when.format(new Date(created))}</time>
            </Link>
            <IconButton
              icon="remove"
              label={`Remove ${run}`}
              onClick={() =>
                setRemoval({
                  path: ['runs', run],
                  name: run,
                  consequence: 'Its topics go for good. The documents stay.',
                })
              }
            />
          </li>
        ))}
      </ul>
      {fitting && <NewRunDialog corpus={name} onClose={() => setFitting(false)} />}
      {removal && <RemoveDialog {...removal} onRemoved={onChange} onClose={() => setRemoval(undefined)} />}
    </article>
  );
}

function NewRunDialog({ corpus, onClose }: { corpus: string; onClose: () => void }) {
  const action = useAction();
  const choices = useChoices();
  return (
    <Dialog
      title={`New run on ${corpus}`}
      confirm="Find topics"
      action={action}
      onClose={onClose}
      onConfirm={(values) => action.perform(() => startFit({ corpus }, values))}
    >
      <div class="fields two">
        <FitFields choices={choices} />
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
