import type { FunctionComponent } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { AddDialog } from '../add/add-dialog.js';
import { AdditionDialog } from '../add/addition-dialog.js';
import { useAddition } from '../add/use-addition.js';
import { ClassifyDialog } from '../classify/classify-dialog.js';
import { useClassifying } from '../classify/use-classifying.js';
import { SetUpDialog } from '../compare/set-up-dialog.js';
import { ExportDialog } from '../export/export-dialog.js';
import { IconButton } from '../parts/icon.js';
import { Menu } from '../parts/menu.js';
import { useRun } from '../run/context.js';
import type { Closable } from './edit-dialog.js';
import { GroupDialog } from './group-dialog.js';
import { NamingDialog, useNaming } from './naming-dialog.js';
import { BanDialog, RefitDialog, SeedDialog } from './tree-dialogs.js';

/** What can be done with the run as a whole. */
export function RunActions() {
  const { report, editor } = useRun();
  const { made, undo, redo } = report.edits;
  const [asking, setAsking] = useState<{ Form: FunctionComponent<Closable> }>();
  const ask = (Form: FunctionComponent<Closable>) => () => setAsking({ Form });
  const naming = useNaming();
  const [showsNaming, setShowsNaming] = useState(false);
  // Held here, so that a result outlasts its dialog.
  const classifying = useClassifying();
  const [showsClassifying, setShowsClassifying] = useState(false);
  const { addition, isShown: showsAddition, setShown: setShowsAddition } = useAddition();

  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const isTyping = (event.target as Element).closest('input:not([type=checkbox], [type=range]), textarea, dialog');
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z' || isTyping) return;
      event.preventDefault();
      if (event.shiftKey ? redo : undo) editor.editNow({ edit: event.shiftKey ? 'redo' : 'undo' });
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  return (
    <div class="run-actions">
      <IconButton
        icon="undo"
        label={undo ? `Undo: ${undo}` : 'Undo'}
        disabled={!undo}
        onClick={() => editor.editNow({ edit: 'undo' })}
      />
      <IconButton
        icon="redo"
        label={redo ? `Redo: ${redo}` : 'Redo'}
        disabled={!redo}
        onClick={() => editor.editNow({ edit: 'redo' })}
      />
      <Menu
        label="More"
        items={{
          'Make a topic from words…': ask(SeedDialog),
          'Group topics under a new branch…': ask(GroupDialog),
          'Ban a word from the labels…': ask(BanDialog),
          'Name the topics with a chat model…': !!naming.answer?.offer?.topics && (() => setShowsNaming(true)),
          'Refit as a new run…': ask(RefitDialog),
          'Classify new documents…': () => setShowsClassifying(true),
          'Add documents as a new run…': ask(AddDialog),
          'What was added, and proposed topics…': !!addition && (() => setShowsAddition(true)),
          'Compare methods…': ask(({ onClose }) => <SetUpDialog corpus={report.corpus.name} onClose={onClose} />),
          'Go back to the tree as fitted': made > 0 && (() => editor.editNow({ edit: 'reset' })),
        }}
      />
      <button class="primary" onClick={ask(ExportDialog)}>
        Export
      </button>
      {showsNaming && <NamingDialog naming={naming} onClose={() => setShowsNaming(false)} />}
      {showsClassifying && <ClassifyDialog classifying={classifying} onClose={() => setShowsClassifying(false)} />}
      {showsAddition && addition && <AdditionDialog addition={addition} onClose={() => setShowsAddition(false)} />}
      {asking && <asking.Form onClose={() => setAsking(undefined)} />}
    </div>
  );
}
