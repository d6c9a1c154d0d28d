import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { builtFile } from '../../pipeline/core/built-file.js';
import { failure } from '../schemas/jobs.js';
import { route, type Route } from './route.js';

const PARAMETER = /:(\w+)/g;

/** The routes, and one more that describes them all. */
export function withOpenApi(routes: Route[]): Route[] {
  const all: Route[] = [
    ...routes,
    route({
      method: 'get',
      path: '/openapi.json',
      summary: 'This API, described in OpenAPI 3.1.',
      answer: z.looseObject({ openapi: z.string() }),
      handle: () => describe(all),
    }),
  ];
  return all;
}

function describe(routes: Route[]) {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const route of routes) (paths[route.path.replace(PARAMETER, '{$1}')] ??= {})[route.method] = operation(route);
  const { name, version } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8')) as Record<string, string>;
  return {
    openapi: '3.1.0',
    info: { title: name, version },
    servers: [{ url: '/api' }],
    security: [{}, { token: [] }],
    paths,
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'Needed unless it listens on loopback.' },
      },
      responses: { failure: { description: 'A refusal or a fault.', content: asJson(failure, 'output') } },
    },
  };
}

function operation({ method, path, summary, query, body, takesBytes, answer }: Route) {
  const { properties = {}, required = [] } = query ? jsonSchema(query, 'input') : {};
  const parameters = [
    ...[...path.matchAll(PARAMETER)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
  ];
  const content = takesBytes ? { 'application/octet-stream': {} } : body && asJson(body, 'input');
  return {
    operationId: method + path.replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    parameters,
    requestBody: content && { content },
    responses: {
      200:
        answer === 'file'
          ? { description: 'A file to save.', content: { '*/*': {} } }
          : { description: 'The answer.', content: asJson(answer, 'output') },
      default: { $ref: '#/components/responses/failure' },
    },
  };
}

type Direction = 'input' | 'output';

const jsonSchema = (schema: z.ZodType, io: Direction) => ({ ...z.toJSONSchema(schema, { io }), $schema: undefined });
const asJson = (schema: z.ZodType, io: Direction) => ({ 'application/json': { schema: jsonSchema(schema, io) } });
