import { decodeXML } from 'entities';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/wording.js';
import type { ExportSource } from '../conversations/join-exports.js';
import { quietly } from '../decode.js';
import type { ReadContext, Row } from '../reader.js';
import { dateText } from '../records/flatten.js';
import { objectsIn, textAt } from '../records/json-list.js';

const COLUMNS = ['id', 'speaker', 'channel', 'date', 'thread', 'mentions', 'text'];
/** Every other kind of message is a notice: a join, a pin, a new topic, a bot's post. */
const TYPED = ['', 'thread_broadcast', 'reply_broadcast', 'file_share', 'file_comment', 'me_message'];
const MENTION = /<@(\w+)(?:\|([^<>]*))?>/g;

export async function* read(source: ExportSource, context: ReadContext): AsyncGenerator<Row> {
  context.suggest({ id: 'id', date: 'date', text: ['text'] });
  const { names, bots } = await usersOf(source, context);
  let leftOut = 0;
  for (const day of source.parts ?? [source]) {
    const channel = day.name.split(/[\\/]/).at(-2) ?? '';
    try {
      for await (const message of objectsIn(day, context)) {
        const [user, time, written, thread] = ['user', 'ts', 'text', 'thread_ts'].map((key) => textAt(message, key));
        const text = plainText(written);
        if (!TYPED.includes(textAt(message, 'subtype')) || bots.has(user) || textAt(message, 'bot_id') || text === '') {
          leftOut++;
          continue;
        }
        const speaker = names.get(user) || textAt(message, 'user_profile', 'real_name') || user;
        const mentions = [...written.matchAll(MENTION)].map(([, id, name]) => names.get(id) || name || id).join('; ');
        const date = time && dateText(new Date(Math.floor(Number(time)) * 1000));
        const cells = [`${channel}/${time}`, speaker, channel, date, thread && `${channel}/${thread}`, mentions, text];
        yield { columns: COLUMNS, cells };
      }
    } catch (error) {
      if (!(error instanceof InputError) || day === source) throw error;
      context.skip(day.name, error.message);
    }
  }
  if (leftOut > 0) {
    context.warn(
      `In ${source.name}, ${counted(leftOut, 'message')} from bots, about joins and the like, or with no text ${leftOut === 1 ? 'was' : 'were'} left out.`,
    );
  }
}

async function usersOf({ lookups }: ExportSource, context: ReadContext) {
  const names = new Map<string, string>();
  const bots = new Set(['USLACKBOT']);
  for (const file of ['org_users.json', 'users.json'].flatMap((name) => lookups?.get(name) ?? [])) {
    for await (const user of objectsIn(file, quietly(context))) {
      const id = textAt(user, 'id');
      names.set(id, textAt(user, 'profile', 'real_name') || textAt(user, 'real_name') || textAt(user, 'name'));
      if (textAt(user, 'is_bot') === 'true') bots.add(id);
    }
  }
  return { names, bots };
}

/** Less Slack's markup. Who is addressed goes in a column, since names would make topics of their own. */
function plainText(written: string): string {
  const text = written
    .replace(/ ?<[@!][^<>]*>/g, '')
    .replace(/<#\w+(?:\|([^<>]*))?>/g, (_, name?: string) => (name ? `#${name}` : ''))
    .replace(/<([^<>|]*)(?:\|([^<>]*))?>/g, (_, address: string, label?: string) => label || address)
    .replace(/(?<![\p{L}\d])(?::(?:[a-z][\w+'-]*|[+-]1|100):)+/gu, '');
  return decodeXML(text).trim();
}
