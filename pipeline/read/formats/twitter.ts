import { decodeXML } from 'entities';
import type { ExportSource } from '../conversations/join-exports.js';
import { decode, quietly } from '../decode.js';
import type { ReadContext, Row } from '../reader.js';
import { dateText, Flattener, isRecord } from '../records/flatten.js';
import { objectsIn, textAt } from '../records/json-list.js';
import type { InputSource } from '../source.js';

const COLUMNS = ['id', 'speaker', 'date', 'reply_to', 'retweet_of', 'likes', 'retweets', 'language', 'text'];
/** A retweet's source, and the accounts that a reply goes to, come before the words. */
const ADDRESSEES = /^(?:RT @(\w+): )?(?:@\w+\s+)*/;

export async function* read(source: ExportSource, context: ReadContext): AsyncGenerator<Row> {
  const lookUp = async (name: string) => {
    const file = source.lookups?.get(name);
    const records = [];
    if (file) for await (const record of recordsOf(file, quietly(context))) records.push(record);
    return records;
  };
  const speaker = textAt((await lookUp('account.js'))[0], 'username');
  // A long post is cut short among the tweets, and whole in a file that gives only its time.
  const notes = await lookUp('note-tweet.js');
  const longTexts = new Map(notes.map((note) => [isoTime(textAt(note, 'createdAt')), textAt(note, 'core', 'text')]));
  const flattener = new Flattener();
  for (const part of source.parts ?? [source]) {
    for await (const tweet of recordsOf(part, context)) {
      if (!('full_text' in tweet)) {
        // The archive's other files, such as likes, are records like any others.
        const row = flattener.rowOrSkip(tweet, context, () => part.name);
        if (row) yield row;
        continue;
      }
      context.suggest({ id: 'id', date: 'date', text: ['text'] });
      const field = (key: string) => textAt(tweet, key);
      const date = isoTime(field('created_at'));
      const written = decodeXML(field('full_text'));
      const [addressees, retweeted = ''] = ADDRESSEES.exec(written)!;
      const short = written.slice(addressees.length);
      const long = longTexts.get(date);
      const text = long?.includes(short.slice(0, 20)) ? long : short;
      const measures = ['favorite_count', 'retweet_count', 'lang'].map(field);
      const id = field('id_str') || field('id');
      yield {
        columns: COLUMNS,
        cells: [id, speaker, date, field('in_reply_to_screen_name'), retweeted, ...measures, text],
      };
    }
  }
}

const isoTime = (written: string) => dateText(new Date(written)) || written;

/** Each file is a script that assigns a JSON list, whose items are wrapped in their kind: `{"tweet": {…}}`. */
async function* recordsOf(file: InputSource, context: ReadContext): AsyncGenerator<Record<string, unknown>> {
  async function* open() {
    let first = true;
    for await (const piece of decode(file, context)) {
      yield Buffer.from(first ? piece.replace(/^\s*window\.[\w.]+\s*=/, '') : piece);
      first = false;
    }
  }
  const decoded = { ...quietly(context), options: { ...context.options, encoding: 'utf-8' } };
  for await (const item of objectsIn({ ...file, open }, decoded)) {
    const [inner, ...others] = Object.values(item);
    yield isRecord(inner) && others.length === 0 ? inner : item;
  }
}
