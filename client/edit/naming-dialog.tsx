import { useEffect, useState } from 'preact/hooks';
import type { Named, NamingStatus } from '../../server/http/api-types.js';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useApi, usePolling, type Loading } from '../api/use-api.js';
import { withControls } from '../parts/cures.js';
import { Dialog } from '../parts/dialog.js';
import { counted } from '../parts/format.js';
import { Problem } from '../parts/states.js';
import { useRun } from '../run/context.js';
import type { Closable } from './edit-dialog.js';

const POLL_MS = 500;

const newsOf = ({ summary, kept }: Named) =>
  `${summary}.${kept.length ? ` ${counted(kept.length, 'reply was', 'replies were')} of no use.` : ''}`;

/** Follows the naming of this run by a chat model, which goes on while its dialog is closed, and tells how it ended. */
export function useNaming(): Loading<NamingStatus> & { started: () => void } {
  const { path, editor } = useRun();
  const status = useApi<NamingStatus>(path(['naming']));
  const [awaited, setAwaited] = useState(false);
  const work = status.answer?.work;
  usePolling(status, work?.state === 'running', POLL_MS);
  useEffect(() => {
    if (status.pending) return;
    setAwaited(work?.state === 'running');
    if (!awaited || !work || work.state === 'running') return;
    editor.tell(
      work.result
        ? { text: newsOf(work.result), undoable: true }
        : { text: withControls(work.note!, work.cure), failed: true },
    );
  }, [status.pending, status.answer]);
  const started = () => {
    status.reload();
    setAwaited(true);
  };
  return { ...status, started };
}

export function NamingDialog({ naming, onClose }: Closable & { naming: ReturnType<typeof useNaming> }) {
  const { report, path } = useRun();
  const action = useAction();
  const { offer, work } = naming.answer ?? {};
  const isRunning = work?.state === 'running';
  const [revision] = useState(report.revision);
  useEffect(() => void (report.revision !== revision && onClose()), [report.revision]);

  const start = () => request('POST', path(['naming']), { revision }).then(naming.started);
  const stop = () => request('DELETE', path(['naming'])).then(naming.reload);
  return (
    <Dialog
      title="Name the topics with a chat model"
      confirm={isRunning ? 'Stop' : 'Send and name'}
      dismiss={isRunning ? 'Hide' : 'Cancel'}
      dangerous={isRunning}
      action={action}
      onClose={onClose}
      onConfirm={() => action.perform(isRunning ? stop : start)}
    >
      <p>{offer?.notice}</p>
      <p class="muted">Each gets a name and one sentence. Names that you typed stay, and Undo takes it all back.</p>
      {isRunning && <progress class="naming" aria-label="Topics named" value={work.fraction} />}
      {isRunning && work.note && <p class="muted">{work.note}</p>}
      <Problem message={naming.error ?? (work?.state === 'failed' ? withControls(work.note!, work.cure) : undefined)} />
    </Dialog>
  );
}
