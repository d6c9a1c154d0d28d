import { useState } from 'preact/hooks';
import { Icon } from '../parts/icon.js';
import { Menu } from '../parts/menu.js';
import { useRun } from '../run/context.js';
import { isTopic, pathTo, type Item } from '../tree/model.js';
import { EditDialog } from './edit-dialog.js';
import { RenameDialog } from './rename-dialog.js';
import { TopicPicker } from './topic-picker.js';

/** What can be done to the chosen topic. */
export function TopicActions() {
  const { report, selected, editor } = useRun();
  const [asking, setAsking] = useState<'rename' | 'merge' | 'move'>();
  const { id: topic, label, junk } = selected;
  if (topic === 'outliers') {
    return <button onClick={() => editor.editNow({ edit: 'adopt' })}>Give each its nearest topic</button>;
  }
  if (!isTopic(selected)) return null;

  const isLeaf = !report.nodes.some(({ parent }) => parent === topic);
  const isMovable = !!selected.parent && !(junk && !selected.parent.parent);
  const isOutside = (item: Item) => !pathTo(item).some(({ id }) => id === topic);
  const onClose = () => setAsking(undefined);
  return (
    <>
      <Menu
        label="Edit"
        disabled={editor.busy}
        onOpen={editor.prepare}
        items={{
          'Rename…': () => setAsking('rename'),
          'Split in two': isLeaf && (() => editor.editNow({ edit: 'split', topic })),
          'Merge with…': isMovable && (() => setAsking('merge')),
          'Merge its subtopics':
            !isLeaf && !!selected.parent && (() => editor.editNow({ edit: 'merge', topics: [topic] })),
          'Move under…': isMovable && (() => setAsking('move')),
          'Set aside as junk': isMovable && !junk && (() => editor.editNow({ edit: 'junk', topic })),
        }}
      >
        <Icon name="edit" />
      </Menu>
      {asking === 'rename' && <RenameDialog onClose={onClose} />}
      {asking === 'merge' && (
        <EditDialog
          title={`Merge “${label}” with`}
          confirm="Merge"
          onClose={onClose}
          choiceFrom={(other) => ({ edit: 'merge', topics: [topic, other.topic] })}
        >
          <p class="muted">They become one topic, with no subtopics.</p>
          <TopicPicker allows={(item) => !!item.parent && isOutside(item)} />
        </EditDialog>
      )}
      {asking === 'move' && (
        <EditDialog
          title={`Move “${label}” under`}
          confirm="Move"
          onClose={onClose}
          choiceFrom={(under) => ({ edit: 'move', topic, under: under.topic })}
        >
          <TopicPicker allows={isOutside} />
        </EditDialog>
      )}
    </>
  );
}
