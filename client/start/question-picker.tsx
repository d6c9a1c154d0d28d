import type { Preview, ReadChoices } from '../../server/http/api-types.js';
import { questionChoices } from '../parts/column-names.js';
import { Select } from '../parts/select.js';

interface Props {
  /** The survey as it is read with a row for each respondent. */
  survey: Preview;
  read: ReadChoices;
  onChange: (read: ReadChoices) => void;
}

const EVERY_ANSWER = '\0every';
const OTHER_COLUMNS = '\0other';

export function QuestionPicker({ survey, read, onChange }: Props) {
  const { questions = [] } = survey;
  const text = read.text ?? survey.roles.text;
  const isOne = text.length === 1 && questions.some(({ column }) => column === text[0]);
  const value = read.eachAnswer ? EVERY_ANSWER : isOne ? text[0] : OTHER_COLUMNS;
  const choose = (chosen: string) =>
    onChange(
      chosen === EVERY_ANSWER
        ? { ...read, text: undefined, eachAnswer: true }
        : { ...read, text: [chosen], eachAnswer: undefined },
    );
  return (
    <div class="question-picker">
      <Select
        label={`Which of its ${questions.length} open questions?`}
        value={value}
        choices={[
          ...(value === OTHER_COLUMNS ? [[OTHER_COLUMNS, 'The columns ticked below'] as const] : []),
          ...questionChoices(survey, questions),
          [EVERY_ANSWER, 'Every answer to every question'],
        ]}
        onChange={choose}
      />
      {!read.eachAnswer && <p class="muted small">You can go on to the others afterwards, with no new upload.</p>}
    </div>
  );
}
