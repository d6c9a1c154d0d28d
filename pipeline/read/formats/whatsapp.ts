import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/wording.js';
import { messageStart, withoutMarks, type MessageStart } from '../conversations/whatsapp-lines.js';
import { lines } from '../decode.js';
import { documentTooLong, LIMITS } from '../limits.js';
import { bareLine } from '../literature/tagged-lines.js';
import type { Reader } from '../reader.js';

const COLUMNS = ['id', 'speaker', 'date', 'time', 'text', 'notice'];

/** What stands for a file, in any language: "<Media omitted>", or a file's name and "(file attached)". */
const ATTACHMENT =
  /^<\p{L}[^<>]{2,60}>$|^<[^<>:]{2,30}: [^<>]+>$|^.{1,200}\.(?:jpe?g|png|gif|webp|mp[34]|m4a|aac|opus|ogg|3gp|mov|pdf|vcf|txt|csv|zip|apk|(?:doc|xls|ppt)x?) \([\p{L}\p{M} ]{3,30}\)$/u;
const EDITED = /\s*<[^<>]*(?:edit|bearbeitet|modifi|bewerkt|измен|diedit|düzenlen|edytowan|編集|编辑)[^<>]*>$/iu;
const NOTICES = [
  'null|(?:image|video|audio|sticker|gif|document|contact card) omitted|(?:live )?location(?: shared|: https?:\\S+)',
  'missed (?:group )?(?:voice|video) call|waiting for this message|this message was deleted|you deleted this message',
  'diese nachricht wurde gelöscht|du hast diese nachricht gelöscht|verpasster (?:sprach|video)anruf',
  'se eliminó este mensaje|eliminaste este mensaje|este mensaje fue eliminado|(?:video)?llamada perdida',
  'ce message a été supprimé|vous avez supprimé ce message|appel (?:vocal|vidéo) manqué',
  'mensagem apagada|es[st]a mensagem foi apagada|você apagou es[st]a mensagem|chamada de (?:voz|vídeo) perdida',
  'questo messaggio è stato eliminato|hai eliminato questo messaggio',
  'dit bericht is verwijderd|(?:u|je) hebt dit bericht verwijderd',
  'данное сообщение удалено|вы удалили данное сообщение|pesan ini (?:telah )?dihapus|bu mesaj silindi',
];
const NOTICE = new RegExp(`^(?:${NOTICES.join('|')})\\.?$`, 'iu');

export const read: Reader = async function* (source, context) {
  context.suggest({ id: 'id', date: 'date', text: ['text'] });
  let kept = 0;
  let leftOut = 0;
  for await (const message of messages(lines(source, context), source.name)) {
    const { sender, date, time } = message;
    const text = typedText(message.text);
    const notice = text === '' ? withoutMarks(message.text).trim() : '';
    if (sender === undefined) leftOut++;
    else yield { columns: COLUMNS, cells: [`${source.path}#${++kept}`, sender, date, time, text, notice] };
  }
  if (kept + leftOut === 0) {
    throw new InputError(
      `${source.name} holds no WhatsApp message.`,
      cure`Export the chat again, or give ${flag('input-format', 'text')}.`,
    );
  }
  if (leftOut > 0) {
    context.warn(
      `In ${source.name}, ${counted(leftOut, 'line that nobody sent was', 'lines that nobody sent were')} left out.`,
    );
  }
};

async function* messages(written: AsyncIterable<string>, name: string): AsyncGenerator<MessageStart> {
  let message: MessageStart | undefined;
  for await (const line of written) {
    const start = messageStart(bareLine(line));
    if (start) {
      if (message) yield message;
      message = start;
    } else if (message && (message.text += `\n${line.trimEnd()}`).length > LIMITS.documentLength) {
      throw documentTooLong(name);
    }
  }
  if (message) yield message;
}

/** What the sender typed. iOS puts a left-to-right mark before its own words, whatever their language. */
function typedText(text: string): string {
  if (text.startsWith('\u200e') && !ATTACHMENT.test(withoutMarks(text.split('\n')[0]))) return '';
  // A document's name and length come before its notice.
  if (/^[^\n]*\.\w{2,5} (?:• [^\n]*)?\u200e[^\n]*\s*$/.test(text)) return '';
  const caption = text.trimEnd().replace(/ \u200e(?:<[^<>]*>|\p{L}+(?: \p{L}+){1,2})$/u, '');
  const typed = withoutMarks(caption).replace(EDITED, '').split('\n');
  if (ATTACHMENT.test(typed[0]) || NOTICE.test(typed[0])) typed.shift();
  return typed.join('\n').trim();
}
