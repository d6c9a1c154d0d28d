import { InputError } from '../../core/errors.js';
import { clockOf } from '../conversations/cue-timing.js';
import { cuesOf, utterancesOf, type Utterance } from '../conversations/cues.js';
import { wholeText } from '../decode.js';
import { bareLine } from '../literature/tagged-lines.js';
import type { Reader } from '../reader.js';

const COLUMNS = ['id', 'speaker', 'time', 'end', 'text'];
/** In characters. A long turn ends with a sentence, and captions with no names are cut sooner. */
const LONG = { named: 900, unnamed: 300 };
const LONG_PAUSE_SECONDS = 10;

export const read: Reader = async function* (source, context) {
  const lines = (await wholeText(source, context)).split('\n').map((line) => bareLine(line).trim());
  const cues = cuesOf(lines);
  if (cues.length === 0) {
    throw new InputError(
      `${source.name} holds no captions: each has a line such as "00:00:01.000 --> 00:00:04.000". ` +
        'Export it again, or give --input-format text.',
    );
  }
  context.suggest({ id: 'id', text: ['text'] });
  for (const [at, { speaker = '', start, end, text }] of turnsOf(utterancesOf(cues)).entries()) {
    yield { columns: COLUMNS, cells: [`${source.path}#${at + 1}`, speaker, clockOf(start), clockOf(end), text] };
  }
};

/** A caption is only what fits on the screen, so those of one speaker are joined. */
function turnsOf(utterances: Utterance[]): Utterance[] {
  const turns: Utterance[] = [];
  for (const next of utterances) {
    const turn = turns.at(-1);
    if (!turn || endsBefore(turn, next)) turns.push({ ...next, speaker: next.speaker ?? turn?.speaker });
    else Object.assign(turn, { end: next.end, text: `${turn.text} ${next.text}`.trim() });
  }
  return turns.filter(({ text }) => text !== '');
}

function endsBefore({ speaker, text, end }: Utterance, next: Utterance): boolean {
  if (next.speaker === '' || (next.speaker !== undefined && next.speaker !== speaker)) return true;
  if (!speaker && next.start - end > LONG_PAUSE_SECONDS) return true;
  const long = speaker ? LONG.named : LONG.unnamed;
  return text.length > 2 * long || (text.length > long && /[.!?。！？]["”']?$/.test(text));
}
