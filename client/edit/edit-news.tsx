import { useEffect } from 'preact/hooks';
import { IconButton } from '../parts/icon.js';
import { useRun } from '../run/context.js';

const SHOWN_MS = 8000;

/** What the last edit did, or why it was refused. */
export function EditNews() {
  const { news, busy, editNow, dismiss } = useRun().editor;
  useEffect(() => {
    const timer = news && !news.failed ? setTimeout(dismiss, SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [news]);
  return (
    <div class="news" role="status">
      {busy && <p>Working…</p>}
      {!busy && news && (
        <>
          <p class={news.failed ? 'failed' : ''}>{news.text}</p>
          {news.undoable && <button onClick={() => editNow({ edit: 'undo' })}>Undo</button>}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </>
      )}
    </div>
  );
}
