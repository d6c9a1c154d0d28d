import { InputError } from '../core/errors.js';

/** A model behind an OpenAI-compatible address. Its key is no part of this, so it cannot be stored or shown with it. */
export interface ChatModel {
  /** Of the chat completions. */
  url: URL;
  name: string;
}

const EXAMPLE = 'such as http://localhost:11434/v1';

/** No message repeats the address, which may hold a secret. */
export function chatModelAt(address: string, name: string): ChatModel {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new InputError(`--url must begin with http:// or https://, ${EXAMPLE}.`);
  }
  if (url.username || url.password || [...url.searchParams.keys()].some((key) => /key|token|secret/i.test(key))) {
    throw new InputError('--url must not hold a password or key. Put the key in OPENAI_API_KEY.');
  }
  if (!name.trim()) throw new InputError('--chat-model is blank. Give the name that the server knows the model by.');
  const path = url.pathname.replace(/\/+$/, '') || '/v1';
  url.pathname = path.endsWith('/chat/completions') ? path : `${path}/chat/completions`;
  return { url, name: name.trim() };
}

export const isOnThisMachine = ({ url }: ChatModel): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);

export const travelsUnencrypted = (model: ChatModel): boolean =>
  model.url.protocol === 'http:' && !isOnThisMachine(model);
