import { wholeText } from '../decode.js';
import { pageText } from '../documents/html-text.js';
import { documentRow } from '../documents/one-document.js';
import type { Reader } from '../reader.js';
import { headOf } from '../source.js';

export const read: Reader = async function* (source, context) {
  const declared = declaredCharset((await headOf(source, 8192)).toString('latin1'));
  yield documentRow(source, context, pageText(await wholeText(source, context, declared), source.name));
};

export function declaredCharset(head: string): string | undefined {
  const label = /<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*=[\s"']*([\w:.-]+)/i.exec(head)?.[1];
  try {
    const encoding = label && new TextDecoder(label).encoding;
    // A declaration that could be read byte by byte is not in UTF-16, and UTF-8 is tried first anyway.
    return encoding?.startsWith('utf-') ? undefined : encoding;
  } catch {
    return undefined;
  }
}
