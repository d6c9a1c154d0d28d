import { createReadStream } from 'node:fs';
import { z } from 'zod';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { preview, previewRequest, upload as answer } from '../../schemas/jobs.js';
import { HttpError } from '../errors.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

const SAMPLE = 'state-of-the-union.jsonl.gz';

export const uploadRoutes = ({ uploads, runner }: Services): Route[] => [
  route({
    method: 'post',
    path: '/uploads',
    summary: 'Start an empty upload.',
    answer,
    handle: () => uploads.create().summary,
  }),
  route({
    method: 'post',
    path: '/uploads/sample',
    summary: 'Start an upload that holds the sample corpus.',
    answer,
    async handle() {
      const upload = uploads.create();
      const bytes = { [Symbol.asyncIterator]: () => createReadStream(builtFile(`sample/${SAMPLE}`)).iterator() };
      await upload.add(SAMPLE, bytes);
      return upload.summary;
    },
  }),
  route({
    method: 'put',
    path: '/uploads/:upload/files',
    summary: 'Add one file to an upload.',
    query: z.object({ path: z.string().min(1).describe('Its name, after any folders: "reports/2020/a.pdf".') }),
    takesBytes: true,
    answer,
    async handle({ params, query, request }) {
      const upload = uploads.find(params.upload);
      if (request.is('multipart')) throw new HttpError(400, "Send the file's bytes as the body, not as a form.");
      // A refusal must leave the connection open for its answer.
      const bytes = request.iterator({ destroyOnReturn: false });
      await upload.add(query.path, bytes, Number(request.headers['content-length'] ?? 0));
      return upload.summary;
    },
  }),
  route({
    method: 'post',
    path: '/uploads/:upload/preview',
    summary: "An upload's first rows, and what was guessed of them.",
    body: previewRequest,
    answer: preview,
    handle({ params, body, request }) {
      const upload = uploads.find(params.upload);
      const abandoned = new AbortController();
      request.res!.once('close', () => abandoned.abort());
      const input = { ...upload.contents(), ...body };
      return runner
        .run({ kind: 'preview', input, folder: upload.folder }, { signal: abandoned.signal })
        .finally(() => uploads.find(params.upload)); // If it was removed meanwhile, that is the answer.
    },
  }),
  route({
    method: 'delete',
    path: '/uploads/:upload',
    summary: 'Remove an upload.',
    answer,
    async handle({ params }) {
      const upload = uploads.find(params.upload);
      upload.checkNotInJob();
      await uploads.remove(upload);
      return upload.summary;
    },
  }),
];
