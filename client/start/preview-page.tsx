import { useRef, useState } from 'preact/hooks';
import type { Preview, ReadChoices } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useApi } from '../api/use-api.js';
import { withControls } from '../parts/cures.js';
import { counted } from '../parts/format.js';
import { Problem, Skeleton, Warnings } from '../parts/states.js';
import { TopBar } from '../parts/top-bar.js';
import { adjust } from '../place.js';
import { FitFields, startFit, useChoices } from './fit-fields.js';
import { PreviewTable } from './preview-table.js';
import { QuestionPicker } from './question-picker.js';
import { FileSettings, RoleSettings } from './read-settings.js';

const MAX_SKIPS_SHOWN = 5;

export function PreviewPage({ id }: { id: string }) {
  const [read, setRead] = useState<ReadChoices>({});
  const [language, setLanguage] = useState('auto');
  const choices = useChoices();
  const starting = useAction();
  const loading = useApi<Preview>(apiPath(['uploads', id, 'preview']), { read });
  // After a choice that fails, the last good preview stays, so that the choice can be changed back.
  const lastGood = useRef<Preview | undefined>(undefined);
  const preview = (lastGood.current = loading.answer ?? lastGood.current);
  const lastSurvey = useRef<Preview | undefined>(undefined);
  if (loading.answer && !loading.pending && !read.eachAnswer && loading.answer.roles.id !== 'answer_id')
    lastSurvey.current = loading.answer;
  const survey = lastSurvey.current;

  const start = (event: SubmitEvent) => {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>;
    const name = values.name.trim();
    starting.perform(() =>
      startFit(
        { upload: id, name: name && name !== preview?.name ? name : undefined, read, text: { language } },
        values,
      ),
    );
  };
  const discard = () => {
    request('DELETE', apiPath(['uploads', id])).catch(() => {});
    adjust({});
  };

  return (
    <>
      <TopBar title="Preview" />
      <main class="page wide">
        <h1>Is this read right?</h1>
        <p class="lead" role="status">
          {preview
            ? `${preview.complete ? '' : 'At least '}${counted(preview.documents, 'document')}. Everything below is a guess that you can change.`
            : loading.error
              ? 'It could not be read.'
              : 'Having a look…'}
        </p>
        <Problem message={loading.error} />
        {loading.pending && !preview ? (
          <Skeleton />
        ) : (
          <form class="loaded" aria-busy={loading.pending} onSubmit={start}>
            {preview && (
              <>
                <Warnings messages={messagesOf(preview)} />
                {survey?.questions && <QuestionPicker survey={survey} read={read} onChange={setRead} />}
                <PreviewTable
                  preview={preview}
                  chosen={read.eachAnswer ? undefined : read.text}
                  onChoose={read.eachAnswer ? undefined : (text) => setRead({ ...read, text })}
                />
              </>
            )}
            <div class="settings">
              {preview && (
                <RoleSettings preview={(read.eachAnswer && survey) || preview} read={read} onChange={setRead} />
              )}
              <FileSettings
                preview={preview}
                read={read}
                onChange={setRead}
                choices={choices}
                language={language}
                onLanguage={setLanguage}
              />
              {preview && (
                <fieldset class="fields two">
                  <legend>Topics</legend>
                  <label class="field wide">
                    <span>Name</span>
                    <input name="name" defaultValue={preview.name} maxLength={100} />
                  </label>
                  <FitFields choices={choices} offer={preview.meaning} />
                </fieldset>
              )}
            </div>
            <Problem message={starting.error} />
            <div class="buttons closing">
              <button type="button" onClick={discard}>
                Cancel
              </button>
              <button class="primary" disabled={!loading.answer?.roles.text.length || starting.busy}>
                Find topics
              </button>
            </div>
          </form>
        )}
      </main>
    </>
  );
}

function messagesOf({ warnings, skipped, cures }: Preview): string[] {
  const inWords = (message: string) => withControls(message, cures?.[message]);
  const skips = skipped.slice(0, MAX_SKIPS_SHOWN).map(({ source, reason }) => `Skipped ${source}: ${inWords(reason)}`);
  if (skipped.length > skips.length) skips.push(`Skipped ${counted(skipped.length - skips.length, 'other')}.`);
  return [...warnings.map(inWords), ...skips];
}
