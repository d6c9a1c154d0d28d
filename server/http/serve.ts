import express from 'express';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Workspace } from '../../data/workspace.js';
import type { ChatModel } from '../../pipeline/chat/chat-model.js';
import { builtFile } from '../../pipeline/core/built-file.js';
import { InputError } from '../../pipeline/core/errors.js';
import { resolveThreads } from '../../pipeline/core/thread-count.js';
import { Editor } from '../jobs/editor.js';
import { Jobs } from '../jobs/jobs.js';
import { Namer } from '../jobs/namer.js';
import { Runner } from '../jobs/runner.js';
import { answerErrors, HttpError, publicError } from './errors.js';
import { isLoopback, ownSiteOnly, requireToken, safetyHeaders, wellEncodedOnly } from './guards.js';
import { withOpenApi } from './openapi.js';
import { routerOf } from './router.js';
import { browseRoutes } from './routes/browse.js';
import { comparisonRoutes } from './routes/comparisons.js';
import { editRoutes } from './routes/edits.js';
import { exportRoutes } from './routes/export.js';
import { addRoutes } from './routes/add.js';
import { classifyRoutes } from './routes/classify.js';
import { jobRoutes } from './routes/jobs.js';
import { namingRoutes } from './routes/naming.js';
import { uploadRoutes } from './routes/uploads.js';
import { versusRoutes } from './routes/versus.js';
import { workspaceRoutes } from './routes/workspace.js';
import type { Services } from './services.js';
import type { UploadLimits } from './uploads/upload-folder.js';
import { Uploads } from './uploads/uploads.js';

const USUAL_PORT = 4747;
/** Time for a large file on a slow network. */
const LONGEST_REQUEST_MS = 3_600_000;
/** Nobody can browse to "every address", so the link names one of them. */
const INSTEAD_OF_EVERY: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': 'localhost' };

export interface ServeOptions {
  /** By default the usual one, or any free one if that is taken. */
  port?: number;
  host?: string;
  /** For each job. */
  threads?: number;
  /** For each job, in MB. */
  memory?: number;
  /** The URL at which workers take the heavy jobs. */
  redis?: string;
  /** The only model that runs' texts can be sent to. */
  chat?: ChatModel;
  uploadLimits?: Partial<UploadLimits>;
}

export interface Serving {
  /** With the token, if there is one. */
  url: string;
  /** What every request needs when other machines can reach the server. */
  token?: string;
  /** Also ends the jobs and removes the uploads. */
  close(): Promise<void>;
  /** An edit cannot be stopped, and the process cannot exit while one waits for another writer. */
  isEditing(): boolean;
}

export async function serve(workspace: Workspace, options: ServeOptions = {}): Promise<Serving> {
  const host = options.host || '127.0.0.1';
  const runner = new Runner({
    workspace: workspace.file,
    threads: resolveThreads(options.threads),
    memory: options.memory,
    redis: options.redis,
  });
  const editor = new Editor(workspace.file);
  const explain = (error: unknown) => publicError(error, workspace.file).message;
  const jobs = new Jobs(workspace, runner, explain);
  const namer = new Namer(workspace, editor, explain, options.chat);
  const uploads = new Uploads(options.uploadLimits);
  const api = routerOf(routesOf({ workspace, runner, editor, jobs, namer, uploads }));

  const server = await (options.port === undefined
    ? listen(host, USUAL_PORT).catch(() => listen(host, 0))
    : listen(host, options.port));
  const { address, port } = server.address() as AddressInfo;
  const token = isLoopback(address) ? undefined : randomBytes(24).toString('base64url');
  const app = express()
    .disable('x-powered-by')
    .disable('etag')
    .use(safetyHeaders, ownSiteOnly(host, token !== undefined), token ? [requireToken(token, port)] : [])
    .use(wellEncodedOnly)
    .use('/api', api)
    .use(express.static(fileURLToPath(builtFile('client')), { redirect: false }))
    .use(() => {
      throw new HttpError(
        404,
        'There is nothing at this address. The page is at /, and /api/openapi.json lists the rest.',
      );
    })
    .use(answerErrors(workspace.file));
  server.on('request', app);

  const shown = INSTEAD_OF_EVERY[address] ?? (host.includes(':') ? `[${host}]` : host);
  return {
    url: `http://${shown}:${port}/${token ? `?token=${token}` : ''}`,
    token,
    isEditing: () => editor.isEditing,
    async close() {
      server.close().closeAllConnections();
      namer.close();
      editor.close();
      await Promise.all([once(server, 'close'), runner.close()]);
      await uploads.close();
    },
  };
}

const routesOf = (services: Services) =>
  withOpenApi([
    ...workspaceRoutes(services),
    ...uploadRoutes(services),
    ...jobRoutes(services),
    ...browseRoutes(services.workspace),
    ...comparisonRoutes(services),
    ...versusRoutes(services),
    ...editRoutes(services),
    ...namingRoutes(services),
    ...exportRoutes(services),
    ...classifyRoutes(services),
    ...addRoutes(services),
  ]);

async function listen(host: string, port: number): Promise<Server> {
  const server = createServer({ requestTimeout: LONGEST_REQUEST_MS }).listen(port, host);
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`Cannot listen on ${host}, port ${port} (${code}). Choose another with --port or --host.`);
  });
  return server;
}
