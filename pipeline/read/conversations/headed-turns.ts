import { CUE_TIMING, secondsOf } from './cue-timing.js';

/** "Ann Lee  0:03" from Teams and Otter, and "[Ann Lee] 10:00:03" from Zoom. */
const HEADING = /^\[?(\p{L}[^[\]:,]{0,40}(?:, [^[\]:,]{1,30})??)\]?\s+((?:\d\d?:)?\d\d?:\d\d)$/u;
const TITLE_LINES = 10;

interface HeadedTurn {
  line: number;
  speaker: string;
  start: number;
  text: string;
}

/** The turns of a transcript that heads each with a name and a time. `lines` are trimmed, and none is blank. */
export function headedTurns(lines: string[]): HeadedTurn[] {
  const turns: HeadedTurn[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, name, clock] = HEADING.exec(lines[at]) ?? [];
    const timing = CUE_TIMING.exec(lines[at]);
    const turn = turns.at(-1);
    if (name) turns.push({ line: at, speaker: name.trim(), start: secondsOf(clock), text: '' });
    // Older files from Teams give the time, and the name on the next line.
    else if (timing) turns.push({ line: at, speaker: lines[++at] ?? '', start: secondsOf(timing[1]), text: '' });
    else if (turn && !/ (?:started|stopped) transcription$/.test(lines[at]))
      turn.text += (turn.text && ' ') + lines[at];
  }
  return turns;
}

/** A timetable has names and times too, but its names do not keep coming back with something to say. */
export function hasHeadedTurns(lines: string[]): boolean {
  const turns = headedTurns(lines);
  if (turns.length < 4 || turns[0].line > TITLE_LINES) return false;
  const speakers = new Set(turns.map(({ speaker }) => speaker));
  const inOrder = turns.filter(({ start, text }, at) => text !== '' && start >= (turns[at - 1]?.start ?? 0));
  return speakers.size <= turns.length / 2 && inOrder.length >= 0.9 * turns.length;
}
