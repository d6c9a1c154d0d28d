import { useEffect, useState } from 'preact/hooks';
import { request } from './request.js';

export interface Loading<Answer> {
  /** While a new answer is on its way this is still the last one, so that views do not flicker. */
  answer?: Answer;
  error?: string;
  pending: boolean;
  reload: () => void;
}

/** The answer to a GET, or to a POST if there is a body. Only the newest request counts. No path, no request. */
export function useApi<Answer>(path: string | undefined, body?: object): Loading<Answer> {
  const [tries, setTries] = useState(0);
  const [settled, setSettled] = useState<{ key: string; answer?: Answer; error?: string }>();
  const key = JSON.stringify([path, body, tries]);
  useEffect(() => {
    if (path === undefined) return setSettled(undefined);
    const abort = new AbortController();
    const settle = (outcome: object) => abort.signal.aborted || setSettled({ key, ...outcome });
    request<Answer>(body ? 'POST' : 'GET', path, body, abort.signal).then(
      (answer) => settle({ answer }),
      (error: Error) => settle({ error: error.message }),
    );
    return () => abort.abort();
  }, [key]);

  const reload = () => setTries((count) => count + 1);
  if (path === undefined) return { pending: false, reload };
  const pending = settled?.key !== key;
  return { answer: settled?.answer, error: pending ? undefined : settled?.error, pending, reload };
}

/** Asks again a moment after each answer, for as long as `wanted` holds. */
export function usePolling({ pending, reload }: Loading<unknown>, wanted: boolean, milliseconds: number): void {
  useEffect(() => {
    const timer = wanted && !pending ? setTimeout(reload, milliseconds) : undefined;
    return () => clearTimeout(timer);
  }, [wanted, pending]);
}
