import { useState } from 'preact/hooks';

export interface Action {
  busy: boolean;
  error?: string;
  perform: (work: () => Promise<unknown>) => void;
  dismiss: () => void;
}

/** The state of something that the user sets off, such as a removal. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  const dismiss = () => setState({ busy: false });
  const perform = (work: () => Promise<unknown>) => {
    setState({ busy: true });
    work().then(dismiss, (error: Error) => setState({ busy: false, error: error.message }));
  };
  return { ...state, perform, dismiss };
}
