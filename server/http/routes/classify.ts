import { createReadStream, existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../../pipeline/core/errors.js';
import { findRun, runName } from '../../actions/names.js';
import { classified, classifyRequest } from '../../schemas/classify.js';
import { NotFoundError } from '../../user-errors.js';
import { route, type Download, type Route } from '../route.js';
import type { Services } from '../services.js';
import type { UploadFolder } from '../uploads/upload-folder.js';

/** Beside the upload's files, so that it goes when they do. */
const csvFileOf = ({ folder }: UploadFolder) => join(dirname(folder), 'classified.csv');

export const classifyRoutes = ({ workspace, uploads, runner }: Services): Route[] => [
  route({
    method: 'post',
    path: '/runs/:run/classify',
    summary: "Put some texts, or an upload's documents, into a run's topics. The workspace does not change.",
    body: classifyRequest,
    answer: classified,
    async handle({ params, body: { texts, upload: uploadId, read, ...view }, request }) {
      const tree = { run: runName(findRun(workspace, params.run).id), ...view };
      if ((texts === undefined) === (uploadId === undefined)) {
        throw new InputError('The documents must come from one place. Give either "texts" or "upload".');
      }
      if (texts && read) throw new InputError('"read" is for an upload. Leave it out with "texts".');
      const abandoned = new AbortController();
      request.res!.once('close', () => abandoned.abort());
      const watch = { signal: abandoned.signal };
      if (texts) return runner.run({ kind: 'classify', input: { ...tree, texts } }, watch);

      const upload = uploads.find(uploadId!);
      const input = { ...tree, paths: upload.contents().paths, read: read ?? {}, csvFile: csvFileOf(upload) };
      return upload.heldFor(async () => {
        await rm(input.csvFile, { force: true });
        return runner.run({ kind: 'classify', input, folder: upload.folder }, watch);
      });
    },
  }),
  route<unknown, unknown, Download>({
    method: 'get',
    path: '/uploads/:upload/classified',
    summary: "Every row of an upload's latest classification, as CSV.",
    answer: 'file',
    handle({ params }) {
      const upload = uploads.find(params.upload);
      const file = csvFileOf(upload);
      if (!existsSync(file)) throw new NotFoundError('This upload has not been classified. Classify it first.');
      const content = { [Symbol.asyncIterator]: () => createReadStream(file).iterator() };
      return { name: `${upload.contents().name}-classified.csv`, type: 'text/csv; charset=utf-8', content };
    },
  }),
];
