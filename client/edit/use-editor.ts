import { useState } from 'preact/hooks';
import type { EditChoice, Edited, RunReport } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import type { Loading } from '../api/use-api.js';
import { adjust, here } from '../place.js';

export interface News {
  text: string;
  failed?: boolean;
  undoable?: boolean;
}

export interface Editor {
  /** True until the page shows the result. */
  busy: boolean;
  news?: News;
  /** For a form, which shows a failure itself. */
  edit: (choice: EditChoice) => Promise<void>;
  /** For a button: a failure goes to the news. */
  editNow: (choice: EditChoice, onDone?: () => void) => void;
  /** Tells the server that an edit may be coming. */
  prepare: () => void;
  /** Shows an edit that the server made in its own time. */
  tell: (news: News) => void;
  dismiss: () => void;
}

export function useEditor({ run, revision }: RunReport, { pending, reload }: Loading<RunReport>): Editor {
  const [sending, setSending] = useState(false);
  const [news, setNews] = useState<News>();
  const path = apiPath(['runs', run, 'edits']);
  const busy = sending || pending;

  const edit = async (choice: EditChoice) => {
    setSending(true);
    try {
      const { summary, topic } = await request<Edited>('POST', path, { ...choice, revision });
      setNews({ text: `${summary}.`, undoable: choice.edit !== 'undo' });
      // A cut could hide what was made.
      const shown = choice.edit !== 'rename' && { cut: undefined, doc: undefined, page: undefined };
      if (topic) adjust(here({ topic, ...shown }));
    } finally {
      // After a refusal too, since the cause may be that another tab has changed the run.
      reload();
      setSending(false);
    }
  };
  return {
    busy,
    news,
    edit,
    editNow: (choice, onDone) =>
      void (busy || edit(choice).then(onDone, ({ message }: Error) => setNews({ text: message, failed: true }))),
    prepare: () => void request('GET', path).catch(() => {}),
    tell: (news) => (setNews(news), reload()),
    dismiss: () => setNews(undefined),
  };
}
