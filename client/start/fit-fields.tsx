import { useState } from 'preact/hooks';
import type { Choices, FitChoices, Job, MeaningOffer } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { go } from '../place.js';
import { MeaningField } from './meaning-field.js';
import { aboutMethod, methodGroups, methodTitle, OptionFields, type OptionValues } from './option-fields.js';

export const useChoices = (): Choices | undefined => useApi<Choices>(apiPath(['choices'])).answer;

/** The fields of any form that starts a fit. `startFit` reads them. */
export function FitFields({
  choices,
  k,
  method,
  options,
  stopWords,
  keepWords,
  keepNonAnswers,
  meaning,
  themes,
  offer,
}: {
  choices?: Choices;
  k?: number;
  method?: string;
  /** Those that `method` starts with, where they are not its defaults. */
  options?: OptionValues;
  stopWords?: string[];
  keepWords?: string[];
  keepNonAnswers?: boolean;
  meaning?: boolean;
  themes?: boolean;
  offer?: MeaningOffer;
}) {
  const [picked, setPicked] = useState(method);
  const [changes, setChanges] = useState<OptionValues>({});
  const chosen = choices?.methods.find(({ name }) => name === picked) ?? choices?.methods[0];
  const pick = (name: string) => {
    setPicked(name);
    setChanges({});
  };
  const needsK = chosen?.needs.includes('k');
  return (
    <>
      <label class="field">
        <span>Number of topics</span>
        <input
          name="k"
          type="number"
          min={2}
          step={1}
          required={needsK}
          placeholder={needsK ? 'Needed' : 'Automatic'}
          defaultValue={k}
        />
      </label>
      <label class="field">
        <span>Method</span>
        <select name="method" value={chosen?.name} onChange={(event) => pick(event.currentTarget.value)}>
          {choices &&
            methodGroups(choices).map(([label, methods]) => (
              <optgroup key={label} label={label}>
                {methods.map((method) => (
                  <option key={method.name} value={method.name} title={method.summary}>
                    {methodTitle(method)}
                  </option>
                ))}
              </optgroup>
            ))}
        </select>
      </label>
      {chosen && (
        <div class="wide">
          <p class="muted small">{aboutMethod(chosen)}</p>
          <OptionFields
            key={chosen.name}
            method={chosen}
            values={{ ...(chosen.name === method && options), ...changes }}
            onChange={(change) => setChanges({ ...changes, ...change })}
          />
          <input type="hidden" name="options" value={JSON.stringify(changes)} />
        </div>
      )}
      <MeaningField offer={offer} checked={meaning} refusedBy={chosen?.takesMeaning ? undefined : chosen?.name} />
      <label class="check wide">
        <input name="themes" type="checkbox" defaultChecked={themes} />
        Find several themes in one document
      </label>
      <label class="field wide">
        <span>Words to leave out</span>
        <input
          name="stopWords"
          placeholder="Beyond the usual ones; part them with commas"
          defaultValue={stopWords?.join(', ')}
        />
      </label>
      <label class="field wide">
        <span>Words to keep</span>
        <input
          name="keepWords"
          placeholder="Such as will, 5 or .NET; part them with commas"
          defaultValue={keepWords?.join(', ')}
        />
      </label>
      <label class="check wide">
        <input name="keepNonAnswers" type="checkbox" defaultChecked={keepNonAnswers} />
        Keep non-answers, such as “no comment”
      </label>
    </>
  );
}

export async function startFit(fit: FitChoices, values: Record<string, string>): Promise<void> {
  const { k, method, stopWords, keepWords, keepNonAnswers } = values;
  const options = JSON.parse(values.options ?? '{}') as OptionValues;
  const text = {
    ...fit.text,
    ...(stopWords.trim() && { stopWords: stopWords.split(',') }),
    ...(keepWords.trim() && { keepWords: keepWords.split(',') }),
    ...(keepNonAnswers && { keepNonAnswers: true }),
  };
  const { job } = await request<Job>('POST', apiPath(['jobs']), {
    ...fit,
    text,
    method,
    options,
    meaning: Boolean(values.meaning),
    themes: Boolean(values.themes),
    k: k ? Number(k) : null,
  });
  go({ job, upload: fit.upload });
}
