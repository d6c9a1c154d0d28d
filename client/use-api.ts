import { useEffect, useState } from 'preact/hooks';

/** The answer to a GET; both parts are absent while it loads. */
export function useApi<Answer>(path: string): { answer?: Answer; error?: string } {
  const [state, setState] = useState<{ path: string; answer?: Answer; error?: string }>();
  useEffect(() => {
    const abort = new AbortController();
    fetch(`/api/${path}`, abort)
      .then(async (response) => {
        const body: unknown = await response.json();
        setState(response.ok ? { path, answer: body as Answer } : { path, ...(body as { error: string }) });
      })
      .catch(() => abort.signal.aborted || setState({ path, error: 'The server does not answer.' }));
    return () => abort.abort();
  }, [path]);
  return state?.path === path ? state : {};
}
