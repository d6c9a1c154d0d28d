import { offline } from '../api/report.js';
import { useRun } from '../run/context.js';

/** What stands under a topic's name: a model's sentence, a typical quote, and whether it is mixed. */
export function TopicGist() {
  const { report, selected, editor } = useRun();
  const node = report.nodes.find(({ id }) => id === selected.id);
  if (!node?.parent) return null;
  const { id: topic, description, quote, mixed } = node;
  const isLeaf = !report.nodes.some(({ parent }) => parent === topic);
  return (
    <>
      {description && (
        <p class="gist" dir="auto" title="Written by a chat model">
          {description}
        </p>
      )}
      {quote && (
        <p class="gist quote" dir="auto">
          <q>{quote}</q>
        </p>
      )}
      {mixed && isLeaf && (
        <p class="mixed-topic">
          <span>
            <strong>Mixed.</strong> Its documents share no one subject.
          </span>
          {!offline && (
            <button aria-disabled={editor.busy} onClick={() => editor.editNow({ edit: 'split', topic })}>
              Split
            </button>
          )}
        </p>
      )}
    </>
  );
}
