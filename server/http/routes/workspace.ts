import { z } from 'zod';
import { listMethods, takesMeaning, USUALLY_COMPARED } from '../../../pipeline/methods/registry.js';
import { LANGUAGES } from '../../../pipeline/text/languages/catalogue.js';
import { listCorpora } from '../../actions/list.js';
import { findCorpus, findRun, isRunName } from '../../actions/names.js';
import { choices, removed } from '../../schemas/jobs.js';
import { corpusListing } from '../../schemas/runs.js';
import { NotFoundError } from '../../user-errors.js';
import { ENCODINGS } from '../encodings.js';
import { HttpError } from '../errors.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

export const workspaceRoutes = ({ workspace, runner, jobs, uploads }: Services): Route[] => [
  route({
    method: 'get',
    path: '/corpora',
    summary: 'Every corpus with its runs, the newest first.',
    answer: z.object({ corpora: z.array(corpusListing) }),
    handle: () => ({ corpora: listCorpora(workspace) }),
  }),
  route({
    method: 'delete',
    path: '/corpora/:corpus',
    summary: 'Remove a corpus and its runs.',
    answer: removed,
    async handle({ params }) {
      const { name } = findCorpus(workspace, params.corpus);
      if (jobs.need(name)) throw new HttpError(409, `A job is working on "${name}". Wait for it, or cancel it.`);
      await uploads.removeCopiesOf(name);
      return runner.run({ kind: 'remove', input: name });
    },
  }),
  route({
    method: 'delete',
    path: '/runs/:run',
    summary: 'Remove a run.',
    answer: removed,
    handle({ params: { run } }) {
      // Elsewhere a corpus's name stands for its latest run, but here it would remove the corpus.
      if (!isRunName(run)) throw new NotFoundError(`There is no run "${run}". Give a run's own name, such as run-1.`);
      findRun(workspace, run);
      return runner.run({ kind: 'remove', input: run });
    },
  }),
  route({
    method: 'get',
    path: '/choices',
    summary: 'The methods, languages and encodings that can be chosen.',
    answer: choices,
    handle: () => ({
      methods: listMethods().map(({ name, summary, citation, needs, options }) => ({
        name,
        summary,
        citation,
        needs,
        takesMeaning: takesMeaning(name),
        options,
      })),
      compared: USUALLY_COMPARED,
      languages: LANGUAGES.map(({ code, name }) => ({ code, name })).sort((a, b) => (a.name < b.name ? -1 : 1)),
      encodings: Object.entries(ENCODINGS).map(([code, name]) => ({ code, name })),
      uploadBytes: uploads.limits.bytes,
    }),
  }),
];
