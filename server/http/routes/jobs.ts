import { z } from 'zod';
import { InputError } from '../../../pipeline/core/errors.js';
import { resolveFitConfig } from '../../../pipeline/fit/fit-config.js';
import { checkReadOptions } from '../../../pipeline/read/options.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { refitRequest } from '../../actions/edit/refit.js';
import { checkCorpusName, findCorpus, nameFromPath } from '../../actions/names.js';
import { fitRequest, job, type FitChoices, type Job } from '../../schemas/jobs.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';
import { meaningChoiceOf } from '../../../pipeline/embed/choice.js';

export const jobRoutes = (services: Services): Route[] => [
  route({
    method: 'post',
    path: '/jobs',
    summary: 'Start fitting topics to an upload or a stored corpus, or refitting a run.',
    body: fitRequest,
    answer: job,
    handle: ({ body }) => startFit(services, body),
  }),
  route({
    method: 'get',
    path: '/jobs',
    summary: 'The jobs since the server started, the newest first, and then those that were interrupted.',
    answer: z.object({ jobs: z.array(job) }),
    handle: () => ({ jobs: services.jobs.list() }),
  }),
  route({
    method: 'get',
    path: '/jobs/:job',
    summary: "A job's state and progress.",
    answer: job,
    handle: ({ params }) => services.jobs.get(params.job),
  }),
  route({
    method: 'delete',
    path: '/jobs/:job',
    summary: 'Cancel a job, or dismiss one that was interrupted. Any other stays as it is.',
    answer: job,
    handle: ({ params }) => services.jobs.cancel(params.job),
  }),
];

/** Refuses at once whatever can be refused without reading the documents. */
function startFit({ workspace, jobs, uploads, runner }: Services, choices: FitChoices): Job {
  const { upload: uploadId, corpus, refit, name, read = {}, text, meaning, maxEncoded, ...config } = choices;
  if ([uploadId, corpus, refit].filter((source) => source !== undefined).length !== 1) {
    throw new InputError('A job needs its documents from one place. Give one of "upload", "corpus" and "refit".');
  }
  const earlier =
    refit === undefined
      ? undefined
      : refitRequest(workspace, refit, { text, config, meaning: { meaning, maxEncoded } });
  const settings = {
    text,
    ...earlier,
    read: { ...earlier?.read, ...read },
    config: resolveFitConfig(earlier?.config ?? { ...config, meaning: meaningChoiceOf({ meaning, maxEncoded }) }),
  };
  checkReadOptions(read);
  resolveTextOptions(text);

  if (uploadId === undefined) {
    const stored = findCorpus(workspace, earlier?.corpus ?? corpus!).name;
    if (name !== undefined) throw new InputError('A stored corpus has its name already. Leave out "name".');
    return jobs.start({ title: stored, corpus: stored }, async (id, watch) => {
      const { run } = await runner.run({ kind: 'fit', input: { ...settings, corpus: stored }, job: { id } }, watch);
      return { run };
    });
  }

  const upload = uploads.find(uploadId);
  const { paths, name: suggested } = upload.contents();
  const title = name ?? suggested;
  checkCorpusName(title);
  upload.titles.add(title);
  // A name that the user did not choose takes a number without a warning, if it is in use.
  const input = { paths, name: title === nameFromPath(paths[0]) ? undefined : title, ...settings };
  return jobs.start({ title }, async (id, watch) => {
    const task = { kind: 'fit', input, folder: upload.folder, job: { id, upload: true } } as const;
    const fitted = await upload.heldFor(() => runner.run(task, watch));
    if (!upload.inJob) await uploads.remove(upload);
    return { run: fitted.run, title: fitted.corpus };
  });
}
