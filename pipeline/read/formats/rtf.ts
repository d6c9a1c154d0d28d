import { isAscii, isUtf8 } from 'node:buffer';
import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { wholeText } from '../decode.js';
import { rtfText } from '../documents/rtf-text.js';
import { wordProcessorRows } from '../documents/word-processor.js';
import type { Reader } from '../reader.js';
import { wholeOf } from '../source.js';

export const read: Reader = async function* (source, context) {
  const bytes = await wholeOf(source);
  // RTF is bytes that name their own code page, unless a script or an editor wrote the file in Unicode.
  const isUnicode = bytes.subarray(0, 4).includes(0) || (!isAscii(bytes) && isUtf8(bytes) && !bytes.includes('\\bin'));
  const rtf = isUnicode ? escaped(await wholeText(source, context)) : bytes.toString('latin1');
  const start = rtf.indexOf('{\\rtf');
  if (start < 0)
    throw new InputError(`${source.name} is not an RTF file.`, cure`Name its format with ${flag('input-format')}.`);
  const content = rtfText(rtf.slice(start));
  if (!content.whole)
    context.warn(`${source.name} is cut short, so its end may be missing. Save or download it again.`);
  yield* wordProcessorRows(source, context, content);
};

const escaped = (text: string) => text.replace(/[\x80-\uffff]/g, (unit) => `{\\uc0\\u${unit.charCodeAt(0)}}`);
