import { InputError } from '../../core/errors.js';
import { inMegabytes, LIMITS } from '../limits.js';
import { HEADER_FIELD, isEnvelope, isUndatedEnvelope, MAIL_FIELD } from '../mail/envelope.js';
import { MAIL_ROLES, mailBytes, messageRow } from '../mail/message.js';
import type { Reader } from '../reader.js';
import type { InputSource } from '../source.js';

/** With its attachments, which are not documents. */
const LONGEST_MESSAGE = 4 * LIMITS.documentLength;

export const read: Reader = async function* (source, context) {
  context.suggest(MAIL_ROLES);
  let number = 0;
  for await (const message of messages(await mailBytes(source, context))) {
    const where = `${source.name}, message ${++number}`;
    try {
      if (message.length > LONGEST_MESSAGE)
        throw new InputError(`It is over the limit of ${inMegabytes(LONGEST_MESSAGE)}.`);
      yield await messageRow(Buffer.from(message, 'latin1'), 'It', `${source.path}#${number}`, context);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.skip(where, error.message);
    }
  }
  if (number === 0) throw new InputError(`${source.name} holds no messages. Export the mailbox again.`);
};

/** Each message, a character for a byte. One starts at a "From " line only if a header follows that line. */
async function* messages(source: InputSource): AsyncGenerator<string> {
  let message = '';
  let envelope: string | undefined;
  let afterBlank = true;
  const add = (line: string) => {
    if (message.length <= LONGEST_MESSAGE) message += `${line}\n`;
  };
  for await (const lines of byteLines(source)) {
    for (const line of lines) {
      if (envelope !== undefined) {
        const dated = isEnvelope(envelope);
        if (dated && line.trim() === '') continue;
        if ((dated ? HEADER_FIELD : MAIL_FIELD).test(line)) {
          if (message.trim() !== '') yield message;
          message = '';
        } else add(envelope);
        envelope = undefined;
      }
      const unmarked = line.replace(/^\xef\xbb\xbf/, '');
      if (isEnvelope(unmarked) || (afterBlank && isUndatedEnvelope(unmarked))) envelope = unmarked;
      else add(/^>+From /.test(line) ? line.slice(1) : line);
      afterBlank = line.trim() === '';
    }
  }
  if (envelope !== undefined) add(envelope);
  if (message.trim() !== '') yield message;
}

/** Lines in batches, undecoded, whatever their ends. */
async function* byteLines(source: InputSource): AsyncGenerator<string[]> {
  let rest = '';
  let afterReturn = false;
  for await (const bytes of source.open()) {
    if (bytes.length === 0) continue;
    const piece = Buffer.from(bytes).toString('latin1');
    const lines = (afterReturn ? piece.replace(/^\n/, '') : piece).split(/\r\n?|\n/);
    afterReturn = piece.endsWith('\r');
    lines[0] = rest.length > LONGEST_MESSAGE ? rest : rest + lines[0];
    rest = lines.pop()!;
    yield lines;
  }
  yield [rest];
}
