import { z } from 'zod';
import { checkReadOptions } from '../../../pipeline/read/options.js';
import { reportAddition } from '../../actions/add/report.js';
import { checkCorpusName, findRun, runName } from '../../actions/names.js';
import { additionReport, addRequest } from '../../schemas/add.js';
import { job } from '../../schemas/jobs.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

export const addRoutes = ({ workspace, uploads, jobs, runner }: Services): Route[] => [
  route({
    method: 'post',
    path: '/runs/:run/add',
    summary: "Start a job that makes a new run of this one's topics and documents, and an upload's.",
    body: addRequest,
    answer: job,
    handle({ params, body: { upload: uploadId, read = {}, name } }) {
      const old = findRun(workspace, params.run);
      const corpus = workspace.corpora.get(old.corpus)!.name;
      checkReadOptions(read);
      if (name !== undefined) checkCorpusName(name);
      const upload = uploads.find(uploadId);
      const input = { run: runName(old.id), paths: upload.contents().paths, read, name };
      upload.titles.add(corpus);
      return jobs.start({ title: corpus, corpus }, async (id, watch) => {
        const task = { kind: 'add', input, folder: upload.folder, job: { id, upload: true } } as const;
        const added = await upload.heldFor(() => runner.run(task, watch));
        if (!upload.inJob) await uploads.remove(upload);
        return added;
      });
    },
  }),
  route({
    method: 'get',
    path: '/runs/:run/addition',
    summary: 'For a run made by adding documents: the shares before and after, and the proposed topics.',
    answer: z.object({ addition: additionReport.nullable().describe('Null for any other run.') }),
    handle: ({ params }) => ({ addition: reportAddition(workspace, findRun(workspace, params.run)) }),
  }),
];
