import type { CorpusListing, Job } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { questionChoices } from '../parts/column-names.js';
import { Problem } from '../parts/states.js';
import { go } from '../place.js';
import { useRun } from './context.js';

/** Goes to another of a survey's open questions: to its latest run, or else to a new one. */
export function QuestionSwitch() {
  const { report } = useRun();
  const { corpus, questions, roles } = report;
  const action = useAction();
  const at = roles.text.length === 1 ? questions.findIndex(({ column }) => column === roles.text[0]) : -1;
  const open = (column: string) =>
    action.perform(async () => {
      const { corpora } = await request<{ corpora: CorpusListing[] }>('GET', apiPath(['corpora']));
      const runs = corpora.find(({ name }) => name === corpus.name)?.runs ?? [];
      const run = runs.find(({ text }) => text.length === 1 && text[0] === column)?.run;
      if (run) return go({ run });
      const { job } = await request<Job>('POST', apiPath(['jobs']), { corpus: corpus.name, read: { text: [column] } });
      go({ job });
    });
  return (
    <div class="question-switch">
      <label>
        <span>Question</span>
        <select value={questions[at]?.column ?? ''} onChange={({ currentTarget }) => open(currentTarget.value)}>
          {at < 0 && <option value="">{roles.text.join(', ')}</option>}
          {questionChoices(report, questions).map(([column, heading]) => (
            <option key={column} value={column}>
              {heading}
            </option>
          ))}
        </select>
      </label>
      <button disabled={action.busy || at === questions.length - 1} onClick={() => open(questions[at + 1].column)}>
        Next question
      </button>
      <Problem message={action.error} />
    </div>
  );
}
