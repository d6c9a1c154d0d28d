import express, { Router, type Request } from 'express';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { z } from 'zod';
import { shortened } from '../../pipeline/core/wording.js';
import { sendDownload } from './download.js';
import { HttpError } from './errors.js';
import type { Download, Route } from './route.js';

/** Serves routes: checks what comes in against their schemas, and answers in JSON or with a file. */
export function routerOf(routes: Route[]): Router {
  const router = Router().use((_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  // Whatever its declared type, so that a body is never silently ignored.
  const readJson = express.json({ limit: '1mb', type: () => true });
  // One read to a turn of the event loop. Node accepts one connection a turn, so long turns would keep newcomers out.
  let lastTurn = Promise.resolve();
  const ownTurn = () => (lastTurn = lastTurn.then(() => nextTurn()));
  for (const route of routes) {
    router[route.method](
      route.path,
      route.body ? [readJson] : [],
      async (request: Request, response: express.Response) => {
        const query = checked(route.query, request.query, 'query');
        const body = checked(route.body, request.body ?? {}, 'body');
        if (route.method === 'get') await ownTurn();
        const answer = await route.handle({ params: request.params as Record<string, string>, query, body, request });
        if (route.answer === 'file') await sendDownload(response, answer as Download);
        else response.json(answer);
      },
    );
  }
  for (const path of new Set(routes.map(({ path }) => path))) {
    const allowed = routes.filter((route) => route.path === path).map(({ method }) => method.toUpperCase());
    router.all(path, ({ method }, response) => {
      response.set('Allow', allowed.join(', '));
      throw new HttpError(405, `This address does not take ${method}. Use ${allowed.join(' or ')}.`);
    });
  }
  return router;
}

function checked(schema: z.ZodType | undefined, given: unknown, part: string): unknown {
  const result = schema?.safeParse(given);
  if (!result?.error) return result?.data;
  const [{ path, message }] = result.error.issues;
  const what = path.length ? `"${path.join('.')}" in the ${part}` : `The ${part}`;
  const why = message.replace(/^Invalid (input|option): /, '').replace(/\.$/, '');
  throw new HttpError(400, shortened(`${what} is not valid: ${why[0].toLowerCase()}${why.slice(1)}.`, 400));
}
