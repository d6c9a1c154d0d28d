import { useRun } from '../run/context.js';
import { EditDialog, NameField, type Closable } from './edit-dialog.js';

/** Puts a suggestion into the name's field, where it can still be changed, and Enter takes it. */
function fillIn(within: HTMLElement, name: string): void {
  const field = within.closest('form')!.elements.namedItem('label') as HTMLInputElement;
  field.value = name;
  field.focus();
}

export function RenameDialog({ onClose }: Closable) {
  const { report, selected } = useRun();
  const { id: topic, label } = selected;
  const suggestions = report.nodes.find(({ id }) => id === topic)?.suggestions?.filter((name) => name !== label) ?? [];

  const onKeyDown = (event: KeyboardEvent) => {
    const [field, step] = [event.target, { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (!step || event.isComposing || suggestions.length === 0 || !(field instanceof HTMLInputElement)) return;
    event.preventDefault();
    const names = [label, ...suggestions];
    field.value = names.at((Math.max(0, names.indexOf(field.value)) + step) % names.length)!;
    field.select();
  };
  return (
    <EditDialog
      title="Rename the topic"
      confirm="Rename"
      onClose={onClose}
      choiceFrom={({ label }) => ({ edit: 'rename', topic, label })}
    >
      <div class="rename" onKeyDown={onKeyDown}>
        <NameField label="Name" value={label} hint="Leave it blank for a label from its documents" />
        {suggestions.length > 0 && (
          <>
            <p class="muted">Or choose a suggestion, with a click or the ↓ key:</p>
            <div class="suggestions" role="group" aria-label="Suggestions">
              {suggestions.map((name) => (
                <button key={name} type="button" dir="auto" onClick={(event) => fillIn(event.currentTarget, name)}>
                  {name}
                </button>
              ))}
            </div>
          </>
        )}
      </div>
    </EditDialog>
  );
}
