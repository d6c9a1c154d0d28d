import { levelsIn, topicsAt } from '../../pipeline/charts/levels.js';
import type { Facets, Timeline } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { columnChoices } from '../parts/column-names.js';
import { counted } from '../parts/format.js';
import { asChoices, Select } from '../parts/select.js';
import { go, here, type Place } from '../place.js';
import { useRun } from '../run/context.js';
import { levelOf, type Found } from './use-insights.js';

/** No column can have this name, since names are trimmed. */
const GUESSED = ' ';
const NONE = ['', 'None'] as const;

/** What the topics are compared by. It stays when a choice is refused, so that it can be taken back. */
export function Choices({ found, hasLevel }: { found?: Found; hasLevel: boolean }) {
  const { place, report, path } = useRun();
  const { roles } = report;
  const facets = useApi<Facets>(path(['facets'])).answer;
  const periods = useApi<Timeline>(facets?.dates ? path(['timeline']) : undefined).answer?.periods ?? [];
  const taken = [...roles.text, roles.title, roles.id, roles.date];
  const columns = (facets?.columns ?? []).filter(({ name, distinct }) => distinct > 1 && !taken.includes(name));
  const names = columnChoices(
    report,
    columns.map(({ name }) => name),
  );
  const typed = (...types: string[]) => names.filter((_, at) => types.includes(columns[at].type ?? 'number'));
  /** A column's type is judged from a sample, so the one in use is always offered. */
  const including = (choices: typeof names, used: string) =>
    used && !choices.some(([name]) => name === used) ? [...choices, ...asChoices([used])] : choices;
  const [score, weight] = [place.score ?? found?.score?.column ?? '', place.weight ?? found?.weightColumn ?? ''];
  const [scores, weights] = [including(typed('number', 'scale', 'year'), score), including(typed('number'), weight)];
  const set = (key: keyof Place) => (value: string) => go(here({ [key]: value === GUESSED ? undefined : value }));

  const levels = found && hasLevel ? levelsIn(found) : 0;
  const level = Math.min(levelOf(place) ?? levels, levels);
  const guessed = place.segment === undefined && found?.crosstabs.map(({ column }) => column).join(', ');
  return (
    <div class="insight-choices">
      {levels > 1 && (
        <Select
          label="Level"
          value={String(level)}
          choices={Array.from({ length: levels }, (_, at) => [
            String(at + 1),
            `${at === 0 ? 'Top' : at + 1 === levels ? 'Finest' : `Level ${at + 1}`}: ${counted(topicsAt(found!, at + 1).length, 'topic')}`,
          ])}
          onChange={(value) => set('level')(Number(value) === levels ? GUESSED : value)}
        />
      )}
      {scores.length > 0 && <Select label="Score" value={score} choices={[NONE, ...scores]} onChange={set('score')} />}
      {(names.length > 0 || place.segment) && (
        <Select
          label="Segments"
          value={place.segment ?? GUESSED}
          choices={[
            [GUESSED, guessed ? `Automatic: ${guessed}` : 'Automatic'],
            NONE,
            ...including(names, place.segment ?? ''),
          ]}
          onChange={set('segment')}
        />
      )}
      {weights.length > 0 && (
        <Select label="Weights" value={weight} choices={[NONE, ...weights]} onChange={set('weight')} />
      )}
      {found?.time && periods.length > 1 && (
        <Select
          label="Period"
          value={found.time.period}
          choices={asChoices([...new Set([...periods, found.time.period])])}
          onChange={set('period')}
        />
      )}
      {(place.count || report.themes) && (
        <label class="check">
          <input
            type="checkbox"
            checked={place.count ? place.count === 'mentions' : found?.mentions}
            onChange={(event) => set('count')(event.currentTarget.checked ? 'mentions' : 'documents')}
          />
          Count mentions
        </label>
      )}
    </div>
  );
}
