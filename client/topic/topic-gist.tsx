import type { TopicDetail } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { useApi } from '../api/use-api.js';
import { filterOf, isFiltered } from '../place.js';
import { useRun } from '../run/context.js';

/** What stands under a topic's name: a model's sentence, a typical quote, and whether it is mixed. */
export function TopicGist() {
  const { report, selected, editor, place, path } = useRun();
  const node = report.nodes.find(({ id }) => id === selected.id);
  const isPart = !!node?.parent && isFiltered(place);
  const matching = useApi<TopicDetail>(isPart ? path(['topics', selected.id], filterOf(place)) : undefined);
  if (!node?.parent) return null;
  const { id: topic, description, mixed } = node;
  const quote = isPart ? matching.answer?.sentences[0]?.text : node.quote;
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
