import type { AdditionReport } from '../../server/http/api-types.js';
import { useAction } from '../api/use-action.js';
import type { Closable } from '../edit/edit-dialog.js';
import { Dialog } from '../parts/dialog.js';
import { withoutCures } from '../parts/cures.js';
import { counted, number, percent } from '../parts/format.js';
import { Warnings } from '../parts/states.js';
import { useRun } from '../run/context.js';
import { colourOf } from '../tree/model.js';

export function AdditionDialog({ addition, onClose }: Closable & { addition: AdditionReport }) {
  const { editor } = useRun();
  const action = useAction();
  const { documents, from, poor, proposals } = addition;
  const open = proposals.filter(({ topic }) => topic === null).map(({ id }) => id);
  const accept = (proposals: string[], then?: () => void) =>
    action.perform(() => editor.edit({ edit: 'accept', proposals }).then(then));
  const busy = action.busy || editor.busy;
  return (
    <Dialog
      title="What was added"
      confirm={open.length > 0 ? 'Accept all' : 'See the tree'}
      dismiss="Close"
      action={{ ...action, busy }}
      onConfirm={open.length > 0 ? () => accept(open, onClose) : onClose}
      onClose={onClose}
    >
      <div class="classify addition">
        <p tabIndex={-1} autofocus>
          <strong>{counted(documents.added, 'document')}</strong> added to the {number(documents.before)} of {from}
          <span class="muted"> · {counted(poor, 'poor fit')}</span>
        </p>
        <Warnings messages={withoutCures(addition)} />
        <h3>Proposed new topics</h3>
        {proposals.length === 0 && <p class="muted">No new theme stands out among the added documents.</p>}
        {proposals.map(({ id, label, size, terms, examples, topic }) => (
          <section key={id} class="proposal" aria-label={label}>
            <div class="classify-heading">
              <p>
                <strong dir="auto">{label}</strong> <span class="muted">{counted(size, 'document')}</span>
              </p>
              <button type="button" aria-disabled={busy || !!topic} onClick={() => busy || topic || accept([id])}>
                {topic ? 'Accepted' : 'Accept'}
              </button>
            </div>
            <p class="small" dir="auto">
              {terms.join(' · ')}
            </p>
            <ul class="small muted">
              {examples.map((example) => (
                <li key={example} dir="auto">
                  “{example}”
                </li>
              ))}
            </ul>
          </section>
        ))}
        <h3>Shares before and after</h3>
        <Shares topics={addition.topics} />
      </div>
    </Dialog>
  );
}

function Shares({ topics }: Pick<AdditionReport, 'topics'>) {
  const { tree } = useRun();
  const rise = ({ before, added }: (typeof topics)[number]) => added.share - before.share;
  const leaves = topics.filter(({ leaf }) => leaf).sort((a, b) => rise(b) - rise(a));
  return (
    <table aria-label="Shares before and after">
      <thead>
        <tr>
          {['Topic', 'Before', 'Added', 'After'].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {leaves.map(({ id, label, before, added, after }) => (
          <tr key={id} style={colourOf(tree.find(id))}>
            <th scope="row">
              <span class="dot" /> <bdi>{label}</bdi>
            </th>
            {[before, added, after].map(({ size, share }, at) => (
              <td key={at} title={counted(size, 'document')}>
                {percent(share)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
