// A reply is untrusted: the model may be weak, and the texts that it read may have told it what to say.
import { shortened } from '../core/wording.js';

export interface Naming {
  label: string;
  description?: string;
}

const [LONGEST_NAME, MOST_WORDS_IN_A_NAME] = [80, 10];
const LONGEST_DESCRIPTION = 300;
/** Far more than a name and a sentence, and little enough for the patterns below. */
const LONGEST_REPLY = 8000;

/** One line, with nothing that a terminal obeys or that turns the text round. The joiners are part of some spellings. */
const plainLine = (value: unknown) =>
  (typeof value === 'string' ? value : '')
    .toWellFormed()
    .replace(/(?![\u200c\u200d])\p{Cf}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^[*`"“]+([^*`"“”]*)[*`"”]+$/, '$1')
    .trim();

/** Models wrap their JSON in fences and talk, or write "Name: …" in its place. */
function fieldsOf(reply: string): { name?: unknown; description?: unknown } {
  for (const [object] of reply.matchAll(/\{(?:"(?:[^"\\]|\\.)*"|[^{}"])*\}/g)) {
    try {
      const fields = JSON.parse(object) as object;
      if ('name' in fields) return fields;
    } catch {
      continue;
    }
  }
  const line = (field: string) => new RegExp(`^[ *#-]*${field}\\**:\\**(.+)`, 'im').exec(reply)?.[1];
  return { name: line('name'), description: line('description') };
}

/** Undefined if the reply has nothing that can stand as a name. */
export function readReply(reply: string): Naming | undefined {
  // What a model thinks aloud may hold names that it then rejects.
  const answer = reply.split('</think>').at(-1)!;
  if (answer.includes('<think>') || answer.length > LONGEST_REPLY) return undefined;
  const fields = fieldsOf(answer);
  const label = plainLine(fields.name).replace(/^([^.]+)[.。]$/, '$1');
  if (!hasWords(label) || label.length > LONGEST_NAME || label.split(' ').length > MOST_WORDS_IN_A_NAME) {
    return undefined;
  }
  const description = shortened(plainLine(fields.description), LONGEST_DESCRIPTION);
  return { label, ...(hasWords(description) && { description }) };
}

const hasWords = (text: string) => /[\p{L}\p{N}]/u.test(text);
