import { useAction } from '../api/use-action.js';
import { Dialog } from '../parts/dialog.js';
import { Icon } from '../parts/icon.js';
import { useRun } from '../run/context.js';
import { FitFields, startFit, useChoices } from '../start/fit-fields.js';
import { useOffer } from '../start/meaning-field.js';
import { EditDialog, NameField, type Closable } from './edit-dialog.js';

export const SeedDialog = ({ onClose }: Closable) => (
  <EditDialog
    title="Make a topic from words"
    confirm="Make the topic"
    onClose={onClose}
    choiceFrom={({ words, label }) => ({ edit: 'create', words: words.split(/[,;，、]/), label })}
  >
    <label class="field">
      <span>Seed words, parted by commas</span>
      <input name="words" required />
    </label>
    <NameField label="Name" hint="Optional" />
    <p class="muted">It takes the documents that use these words and fit it better than their own topic.</p>
  </EditDialog>
);

export function BanDialog({ onClose }: Closable) {
  const { report, editor } = useRun();
  return (
    <EditDialog
      title="Ban a word from the labels"
      confirm="Ban"
      onClose={onClose}
      choiceFrom={({ word }) => ({ edit: 'ban', word })}
    >
      <label class="field">
        <span>Word</span>
        <input name="word" required maxLength={200} />
      </label>
      <p class="muted">No document moves. To keep a word out of the topics themselves, refit without it.</p>
      {report.banned.length > 0 && (
        <div class="buttons banned">
          {report.banned.map((word) => (
            <button
              key={word}
              type="button"
              aria-label={`Allow ${word} again`}
              onClick={() => editor.editNow({ edit: 'unban', word })}
            >
              {word} <Icon name="close" />
            </button>
          ))}
        </div>
      )}
    </EditDialog>
  );
}

export function RefitDialog({ onClose }: Closable) {
  const { report, tree } = useRun();
  const action = useAction();
  const choices = useChoices();
  const offer = useOffer(report.meaning ? undefined : report.run);
  return (
    <Dialog
      title="Refit as a new run"
      confirm="Find topics"
      action={action}
      onClose={onClose}
      onConfirm={(values) =>
        action.perform(() =>
          startFit({ refit: report.run, text: { stopWords: [], keepWords: [], keepNonAnswers: false } }, values),
        )
      }
    >
      <div class="fields two">
        <FitFields
          choices={choices}
          k={tree.allLeaves}
          method={report.method}
          options={report.options}
          stopWords={report.stopWords}
          keepWords={report.keepWords}
          keepNonAnswers={report.keepNonAnswers}
          meaning={!!report.meaning}
          themes={report.themes}
          offer={offer}
        />
      </div>
      <p class="muted">
        This run stays as it is. Junk and seeded topics are kept, and names that you typed go to the new topics that
        clearly match.
      </p>
    </Dialog>
  );
}
