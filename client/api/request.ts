import type { Cure } from '../../server/http/api-types.js';
import { withControls } from '../parts/cures.js';
import { queryString } from '../place.js';
import { offline } from './report.js';

export interface Refusal {
  error?: string;
  cure?: Cure;
}

export const apiPath = (parts: (string | number)[], query: object = {}): string =>
  `/api/${parts.map(encodeURIComponent).join('/')}?${queryString(query)}`.replace(/\?$/, '');

/** Fails with a message that can be shown as it is. A Blob is sent as its bytes, any other body as JSON. */
export async function request<Answer>(
  method: string,
  path: string,
  body?: object,
  signal?: AbortSignal,
): Promise<Answer> {
  if (offline) return offline.answer(path) as Promise<Answer>;
  const isBytes = body instanceof Blob;
  const headers = body && { 'content-type': isBytes ? 'application/octet-stream' : 'application/json' };
  const response = await fetch(path, { method, headers, signal, body: isBytes ? body : JSON.stringify(body) }).catch(
    () => {
      throw new Error('topictree does not answer. Check that it is still running.');
    },
  );
  const answer = (await response.json().catch(() => undefined)) as Answer & Refusal;
  if (response.ok) return answer;
  throw errorFrom(response, answer);
}

export const errorFrom = ({ status }: Response, refusal?: Refusal): Error =>
  new Error(withControls(refusal?.error ?? `topictree answered with error ${status}.`, refusal?.cure));
