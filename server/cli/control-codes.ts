import type { Content } from '../../pipeline/write/content.js';

/** What a terminal would obey: C0, C1 and the bidirectional overrides, but not tabs and line ends. */
const CONTROL_CODE = /(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** In JSON's notation, so that JSON keeps its meaning. */
export const spellOutControls = (text: string): string =>
  text.replace(CONTROL_CODE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);

export async function* forTerminal(content: Content): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let held = '';
  for await (const piece of content) {
    const text = held + (typeof piece === 'string' ? piece : decoder.decode(piece, { stream: true }));
    // It may be the first half of a line end.
    held = text.endsWith('\r') ? '\r' : '';
    yield spellOutControls(held ? text.slice(0, -1) : text);
  }
  yield spellOutControls(held + decoder.decode());
}
