import type { Choices, FitChoices, Job } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { go } from '../place.js';

export const useChoices = (): Choices | undefined => useApi<Choices>(apiPath(['choices'])).answer;

/** The fields of any form that starts a fit. `startFit` reads them. */
export function FitFields({
  choices,
  k,
  method,
  stopWords,
}: {
  choices?: Choices;
  k?: number;
  method?: string;
  stopWords?: string[];
}) {
  return (
    <>
      <label class="field">
        <span>Number of topics</span>
        <input name="k" type="number" min={2} step={1} placeholder="Automatic" defaultValue={k} />
      </label>
      <label class="field">
        <span>Method</span>
        <select name="method">
          {choices?.methods.map(({ name, summary }) => (
            <option key={name} title={summary} selected={name === method}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <label class="field wide">
        <span>Words to leave out</span>
        <input
          name="stopWords"
          placeholder="Beyond the usual ones; part them with commas"
          defaultValue={stopWords?.join(', ')}
        />
      </label>
    </>
  );
}

export async function startFit(fit: FitChoices, { k, method, stopWords }: Record<string, string>): Promise<void> {
  const text = { ...fit.text, ...(stopWords.trim() && { stopWords: stopWords.split(',') }) };
  const { job } = await request<Job>('POST', apiPath(['jobs']), { ...fit, text, method, k: k ? Number(k) : null });
  go({ job, upload: fit.upload });
}
