import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { Workspace } from '../../data/workspace.js';
import { serve } from '../../server/http/serve.js';
import { scratch } from './scratch.js';

/**
 * A server in this process, on a scratch workspace unless `db` names one. Its jobs run the built code in dist/.
 * It lasts as long as the test, or until `whenDone` says.
 */
export async function startServer({ whenDone = onTestFinished, db, ...options } = {}) {
  let removeScratch;
  const place = scratch((remove) => (removeScratch = remove));
  const workspace = new Workspace(db ?? place.path('workspace.db'));
  const serving = await serve(workspace, { port: 0, threads: 1, ...options });
  let closing;
  const close = () => (closing ??= serving.close().then(() => workspace.close()));
  whenDone(() => close().then(removeScratch));
  return { ...place, ...serving, ...clientOf(serving.url), db: workspace.file, workspace, close };
}

/** Ways to ask a server. Paths are below /api, except those given to `send`. */
export function clientOf(url) {
  const { hostname, port } = new URL(url);

  /** Unlike fetch, this sends the path and headers just as they are given. */
  const send = (method, path, { body, headers } = {}) =>
    new Promise((resolve, reject) => {
      const answered = async (response) => {
        const content = await text(response);
        const isJson = response.headers['content-type']?.includes('json');
        return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(content) : content };
      };
      httpRequest({ hostname, port, method, path, headers }, (response) => resolve(answered(response)))
        .on('error', reject)
        .end(body);
    });
  const ask = (method, path, json) =>
    send(
      method,
      `/api${path}`,
      json && { body: JSON.stringify(json), headers: { 'content-type': 'application/json' } },
    );
  const succeeded = ({ status, body }) => {
    if (status !== 200) throw new Error(`The server answered ${status}: ${body.error}`);
    return body;
  };
  const get = (path) => ask('GET', path).then(succeeded);
  const post = (path, json) => ask('POST', path, json).then(succeeded);
  const put = (upload, path, body, headers) =>
    send('PUT', `/api/uploads/${upload}/files?path=${encodeURIComponent(path)}`, {
      body,
      headers: { 'content-type': 'application/octet-stream', ...headers },
    });

  /** Uploads `{ path: content }`, and gives the upload's id. */
  async function upload(files) {
    const { upload } = await post('/uploads');
    for (const [path, content] of Object.entries(files)) succeeded(await put(upload, path, content));
    return upload;
  }

  /** Gives a job once `isReady` holds for it, or it has ended. */
  async function waitFor({ job: id }, isReady = () => false) {
    for (; ; await pause(20)) {
      const job = await get(`/jobs/${id}`);
      if (isReady(job) || !['waiting', 'running'].includes(job.state)) return job;
    }
  }

  /** Uploads files and fits them, and gives the run's name. */
  async function fit(files, choices) {
    const { run, error } = await waitFor(await post('/jobs', { upload: await upload(files), ...choices }));
    if (!run) throw new Error(`The job failed: ${error}`);
    return run;
  }
  return { send, ask, get, post, put, upload, waitFor, fit };
}
