import express, { type ErrorRequestHandler } from 'express';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Workspace } from '../../data/workspace.js';
import { builtFile } from '../../pipeline/built-file.js';
import { InputError } from '../../pipeline/errors.js';
import { isUserError, NotFoundError } from '../user-errors.js';
import { api } from './api.js';

const USUAL_PORT = 4747;

export interface ServeOptions {
  /** By default the usual one, or any free one if that is taken. */
  port?: number;
  host?: string;
}

export interface Serving {
  url: string;
  close(): Promise<void>;
}

export async function serve(workspace: Workspace, { port, host = '127.0.0.1' }: ServeOptions = {}): Promise<Serving> {
  const app = express()
    .disable('x-powered-by')
    .use('/api', api(workspace))
    .use(express.static(fileURLToPath(builtFile('client'))))
    .use(answerError);
  const listen = async (port: number): Promise<Server> => {
    const server = app.listen(port, host);
    await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(`Cannot listen on ${host}, port ${port} (${code}). Choose another with --port or --host.`);
    });
    return server;
  };
  const server = await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

const answerError: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof z.ZodError) response.status(400).json({ error: z.prettifyError(error) });
  else if (isUserError(error))
    response.status(error instanceof NotFoundError ? 404 : 400).json({ error: error.message });
  else next(error);
};
