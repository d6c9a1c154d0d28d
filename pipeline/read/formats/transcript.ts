import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { cuesOf, utterancesOf } from '../conversations/cues.js';
import { hasHeadedTurns, headedTurns } from '../conversations/headed-turns.js';
import { turnRows } from '../conversations/turns.js';
import { wholeText } from '../decode.js';
import { bareLine } from '../literature/tagged-lines.js';
import type { Reader } from '../reader.js';

export const read: Reader = async function* (source, context) {
  const lines = (await wholeText(source, context)).split('\n').map((line) => bareLine(line).trim());
  const filled = lines.filter(Boolean);
  const cues = cuesOf(lines);
  const isNumbered = /^(?:WEBVTT|\d+$)/.test(filled[0] ?? '');
  const said = cues.length === 0 || (!isNumbered && hasHeadedTurns(filled)) ? headedTurns(filled) : utterancesOf(cues);
  if (said.length === 0) {
    throw new InputError(
      `${source.name} holds no captions: each has a line such as "00:00:01.000 --> 00:00:04.000".`,
      cure`Export it again, or give ${flag('input-format', 'text')}.`,
    );
  }
  yield* turnRows(said, source, context);
};
