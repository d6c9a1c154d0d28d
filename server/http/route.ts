import type { Request } from 'express';
import type { z } from 'zod';

/** One operation of the API. Its schemas check what comes in, type the handler, and make the OpenAPI description. */
export interface Route<Query = unknown, Body = unknown, Answer = unknown> {
  method: 'get' | 'post' | 'put' | 'delete';
  /** Below /api, in Express's form: /runs/:run. */
  path: string;
  summary: string;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** The body is raw bytes, which the handler reads from the request. */
  takesBytes?: boolean;
  answer: z.ZodType<Answer>;
  handle(input: {
    params: Record<string, string>;
    query: Query;
    body: Body;
    request: Request;
  }): Answer | Promise<Answer>;
}

export const route = <Query, Body, Answer>(definition: Route<Query, Body, Answer>): Route => definition;
