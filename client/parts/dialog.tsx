import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Action } from '../api/use-action.js';
import { Problem } from './states.js';

interface Props {
  title: string;
  confirm: string;
  dismiss?: string;
  dangerous?: boolean;
  action?: Action;
  onConfirm: (values: Record<string, string>) => void;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal form, open for as long as it is rendered. `onConfirm` gets its named fields. */
export function Dialog({ title, confirm, dismiss = 'Cancel', dangerous, action, onConfirm, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    return () => queueMicrotask(() => opener?.focus());
  }, []);
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    onConfirm(Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>);
  };
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id={heading}>{title}</h2>
        {children}
        <Problem message={action?.error} />
        <div class="buttons">
          <button type="button" onClick={onClose}>
            {dismiss}
          </button>
          <button class={dangerous ? 'danger' : 'primary'} disabled={action?.busy}>
            {confirm}
          </button>
        </div>
      </form>
    </dialog>
  );
}
