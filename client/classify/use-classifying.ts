import { useEffect, useRef, useState } from 'preact/hooks';
import type { Classified, ClassifyChoices, ReadChoices } from '../../server/http/api-types.js';
import { startAdding } from '../add/start-adding.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useRun } from '../run/context.js';
import { upload, type ChosenFile } from '../start/chosen-files.js';

export interface Outcome {
  upload: string;
  read: ReadChoices;
  result: Classified;
  /** Tells the tree that it was made with. */
  view: string;
}

export type Classifying = ReturnType<typeof useClassifying>;

/** The server's copy of new documents, from their upload until they are no longer wanted. */
export function useClassifying() {
  const { path, cut, report } = useRun();
  const view = `${report.revision} ${cut}`;
  const action = useAction();
  const [outcome, setOutcome] = useState<Outcome>();
  const [closed] = useState(() => new AbortController());
  const held = useRef<string | undefined>(undefined);

  const release = () => {
    if (held.current) request('DELETE', apiPath(['uploads', held.current])).catch(() => {});
    held.current = undefined;
  };
  useEffect(
    () => () => {
      closed.abort();
      release();
    },
    [],
  );

  const classify = async (upload: string, read: ReadChoices) => {
    const choices: ClassifyChoices = { upload, read, cut };
    const result = await request<Classified>('POST', path(['classify']), choices, closed.signal);
    setOutcome({ upload, read, result, view });
  };
  const reread = (read: ReadChoices) =>
    action.perform(() =>
      classify(outcome!.upload, read).catch((error) => {
        setOutcome(undefined);
        throw error;
      }),
    );
  return {
    action,
    outcome,
    send: (files: ChosenFile[], read: ReadChoices) =>
      action.perform(async () => {
        release();
        held.current = await upload(files, () => {}, closed.signal);
        await classify(held.current, read);
      }),
    reread,
    /** Classifies again if the tree has changed since. */
    refresh: () => void (outcome && outcome.view !== view && reread(outcome.read)),
    add: () =>
      action.perform(() => startAdding(report.run, outcome!.upload, outcome!.read, () => (held.current = undefined))),
    download: () => {
      // The download may start after the dialog has closed, so the server is left to remove this upload in time.
      held.current = undefined;
      const href = apiPath(['uploads', outcome!.upload, 'classified']);
      Object.assign(document.createElement('a'), { href, download: '' }).click();
    },
    startAgain: () => {
      release();
      setOutcome(undefined);
    },
  };
}
