import type { ReadContext, Row } from '../reader.js';
import type { InputSource } from '../source.js';
import { clockOf } from './cue-timing.js';
import type { Utterance } from './cues.js';

const COLUMNS = ['id', 'speaker', 'time', 'text'];
/** In characters. A long turn ends with a sentence, and captions with no names are cut sooner. */
const LONG = { named: 900, unnamed: 300 };
const LONG_PAUSE_SECONDS = 10;

/** A row for each turn of a transcript. */
export function* turnRows(utterances: Utterance[], source: InputSource, context: ReadContext): Generator<Row> {
  context.suggest({ id: 'id', text: ['text'] });
  for (const [at, { speaker = '', start, text }] of turnsOf(utterances).entries()) {
    yield { columns: COLUMNS, cells: [`${source.path}#${at + 1}`, speaker, clockOf(start), text] };
  }
}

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
  if (!speaker && next.start - (end ?? next.start) > LONG_PAUSE_SECONDS) return true;
  const long = speaker ? LONG.named : LONG.unnamed;
  return text.length > 2 * long || (text.length > long && /[.!?。！？]["”']?$/.test(text));
}
