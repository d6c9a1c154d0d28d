import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import PostalMime, { type Address, type Email } from 'postal-mime';
import { InputError } from '../../core/errors.js';
import { decode, wholeText } from '../decode.js';
import { fragmentText } from '../documents/html-text.js';
import { oneLine } from '../documents/one-document.js';
import { documentTooLong, LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';
import type { Roles } from '../roles.js';
import { headOf, type InputSource } from '../source.js';

const COLUMNS = ['id', 'subject', 'from', 'to', 'date', 'text'];
export const MAIL_ROLES: Roles = { id: 'id', title: 'subject', date: 'date', text: ['subject', 'text'] };

/** Mail stays bytes, since each message names its own charset, unless an editor saved the whole file as UTF-16. */
export async function mailBytes(source: InputSource, context: ReadContext): Promise<InputSource> {
  if (!(await headOf(source, 4)).includes(0)) return source;
  async function* open() {
    for await (const piece of decode(source, context)) yield Buffer.from(piece);
  }
  return { ...source, open };
}

/** One message as a row. `where` names it in errors, and `id` stands in for a missing Message-ID. */
export async function messageRow(bytes: Buffer, where: string, id: string, context: ReadContext): Promise<Row> {
  const mail = await parse(await tidied(bytes, where, context), where);
  if (!mail.from && mail.subject === undefined && !mail.date && !mail.messageId) {
    throw new InputError(
      `${where} is not a mail message: it has no From, Subject or Date. Save it again from the mail program.`,
    );
  }
  const text = mail.text?.trim() || fragmentText(mail.html ?? '', where).paragraphs.join('\n\n');
  if (text === '' && mail.attachments.some(({ mimeType }) => /pgp-encrypted|pkcs7-mime/.test(mimeType))) {
    throw new InputError(`${where} is encrypted. Save a decrypted copy from the mail program.`);
  }
  if (text.length > LIMITS.documentLength) throw documentTooLong(where);
  const cells = [
    mail.messageId?.replace(/[<>]/g, '').trim() || id,
    oneLine(mail.subject ?? ''),
    addresses(mail.from ? [mail.from] : []),
    addresses(mail.to ?? []),
    mail.date ?? '',
    text
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n'),
  ];
  return { columns: COLUMNS, cells };
}

/** The message from its first header on, with line feeds, and in UTF-8 if it names no charset that fits. */
async function tidied(bytes: Buffer, where: string, context: ReadContext): Promise<Buffer> {
  let raw = bytes.toString('latin1').replace(/^(?:\xef\xbb\xbf)?\s*/, '');
  if (!raw.includes('\n')) raw = raw.replaceAll('\r', '\n');
  // The line that ends the headers must be empty, and an editor may have padded it.
  const headersEnd = /\n[ \t]*\r?\n/.exec(raw);
  if (headersEnd && !/^[ \t]|^[\w-]+:/.test(raw.slice(headersEnd.index + headersEnd[0].length))) {
    raw = raw.replace(headersEnd[0], '\n\n');
  }
  const message = Buffer.from(raw, 'latin1');
  if (isUtf8(message) || /charset=(?!"?(?:3D|us-ascii|utf-?8|unknown))/i.test(raw)) return message;
  const open = () => Readable.from([message]);
  // Not the whole file's encoding, so it is not reported as such.
  const text = await wholeText({ name: where, path: where, alone: false, open }, { ...context, found: () => {} });
  return Buffer.from(text.replace(/charset="?(?:us-ascii|unknown[\w-]*)"?/gi, 'charset=utf-8'));
}

async function parse(message: Buffer, where: string): Promise<Email> {
  try {
    return await PostalMime.parse(message);
  } catch (error) {
    throw new InputError(
      `${where} is a damaged message (${(error as Error).message}). Save it again from the mail program.`,
    );
  }
}

const addresses = (list: Address[]): string =>
  list
    .flatMap((one) => one.group ?? [one])
    .map(({ name, address }) => (name && address ? `${name} <${address}>` : name || address))
    .join('; ');
