import { useState } from 'preact/hooks';
import { useRun } from '../run/context.js';
import { isTopic, pathTo, type Item } from '../tree/model.js';
import { EditDialog, NameField, type Closable } from './edit-dialog.js';
import { TopicPicker } from './topic-picker.js';

const canMove = ({ parent, junk }: Item) => !!parent && !(junk && !parent.parent);

/** Starts with the topic that is being read. */
export function GroupDialog({ onClose }: Closable) {
  const { report, selected } = useRun();
  const isListed = report.nodes.some(({ id, shownUnder }) => id === selected.id && shownUnder !== null);
  const [chosen, setChosen] = useState(isListed && isTopic(selected) && canMove(selected) ? [selected] : []);
  const ids = chosen.map(({ id }) => id);
  const holds = (outer: Item, inner: Item) => pathTo(inner).some(({ id }) => id === outer.id);
  // A branch brings its subtopics, so choosing either takes the place of the other.
  const toggle = (item: Item) => {
    const others = chosen.filter((other) => !holds(item, other) && !holds(other, item));
    setChosen(ids.includes(item.id) ? others : [...others, item]);
  };
  return (
    <EditDialog
      title="Group topics under a new branch"
      confirm="Group"
      onClose={onClose}
      choiceFrom={({ label }) => ({ edit: 'group', topics: ids, label })}
    >
      <NameField label="Name of the branch" hint="Leave it blank for a label from its documents" />
      <TopicPicker allows={canMove} several={{ ids, toggle }} />
    </EditDialog>
  );
}
