import type { Request } from 'express';
import type { z } from 'zod';
import type { Content } from '../../pipeline/write/content.js';

/** A file for the client to save. */
export interface Download {
  name: string;
  type: string;
  content: Content;
}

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
  /** A schema for JSON; or "file", when the handler gives a Download. */
  answer: z.ZodType<Answer> | 'file';
  handle(input: {
    params: Record<string, string>;
    query: Query;
    body: Body;
    request: Request;
  }): Answer | Promise<Answer>;
}

export const route = <Query, Body, Answer = Download>(definition: Route<Query, Body, Answer>): Route => definition;
