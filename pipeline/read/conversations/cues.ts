import { decodeHTML } from 'entities';
import { oneLine } from '../documents/one-document.js';
import { CUE_TIMING, secondsOf } from './cue-timing.js';

export interface Cue {
  start: number;
  end: number;
  lines: string[];
}

/** One line of what was said. `speaker` is set where one begins to speak, and is "" if they have no name. */
export interface Utterance {
  start: number;
  end?: number;
  speaker?: string;
  text: string;
}

const VOICE = /<v(?:\.[^\s<>]*)?\s+([^<>]*)>/;
const STYLING = /<\/?(?:[a-z]+(?:[.\s][^<>]*)?|[\d:.]+)>|\{\\[^{}]*\}/gi;
const NEW_SPEAKER = /^(?:>>+|[-–]\s|-(?=\p{Lu}))\s*/u;
const NAME = /^(?:\[([^[\]]{1,60})\]:|([^:：.!?[\]]{1,60}|\p{Lu}[^:：!?[\]]{1,40})(?::(?=\s|$)|：))\s*/u;
const SOUND = /\[[^[\]]{1,40}\]|^\([^()]{1,40}\)$|[♪♫]/g;

/** The captions, less their numbers and the notes between them. */
export function cuesOf(lines: string[]): Cue[] {
  const cues: Cue[] = [];
  let inNote = false;
  for (const [at, line] of lines.entries()) {
    const timing = CUE_TIMING.exec(line);
    const afterBlank = !lines[at - 1];
    if (timing) cues.push({ start: secondsOf(timing[1]), end: secondsOf(timing[2]), lines: [] });
    inNote = !timing && line !== '' && (inNote || (afterBlank && /^(?:NOTE(?:\s|$)|STYLE$|REGION$|WEBVTT)/.test(line)));
    if (timing || inNote || line === '') continue;
    const isNumber = /^\d+$/.test(line);
    const next = lines[at + 1] || (isNumber && afterBlank && lines[at + 2]) || '';
    if (!((afterBlank || isNumber) && CUE_TIMING.test(next))) cues.at(-1)?.lines.push(line);
  }
  return cues;
}

export function utterancesOf(cues: Cue[]): Utterance[] {
  const said = withoutRolling(
    cues.map(({ start, end, lines }) =>
      lines
        .flatMap((line) => line.split(/(?=<v[\s.])/))
        .map((line): Utterance => {
          const voice = VOICE.exec(line)?.[1];
          const text = oneLine(decodeHTML(line.replace(STYLING, '')));
          const speaker = voice ? oneLine(decodeHTML(voice)) : NEW_SPEAKER.test(text) ? '' : undefined;
          return { start, end, speaker, text: text.replace(NEW_SPEAKER, '') };
        })
        .filter(({ speaker, text }) => speaker || text),
    ),
  );
  takeNames(said);
  return said.flat().map((one) => ({ ...one, text: oneLine(one.text.replace(SOUND, '')) }));
}

/** Rolling captions show each line again above the next. Elsewhere a repeated line was said twice. */
function withoutRolling(cues: Utterance[][]): Utterance[][] {
  const overlaps = cues.map((cue, at) => {
    const before = cues[at - 1] ?? [];
    const repeats = (size: number) => before.slice(-size).every(({ text }, line) => text === cue[line].text);
    return [3, 2, 1].find((size) => size <= Math.min(cue.length, before.length) && repeats(size)) ?? 0;
  });
  const rolled = overlaps.filter((size, at) => size > 0 && size < cues[at].length).length;
  return rolled > cues.length / 5 ? cues.map((cue, at) => cue.slice(overlaps[at])) : cues;
}

/** "Name: words" names a speaker if most captions start so, or if that name is in capitals or comes again. */
function takeNames(cues: Utterance[][]): void {
  const candidates = cues.flatMap((cue) =>
    cue.flatMap((line, at) => {
      const match = line.speaker ? null : NAME.exec(line.text);
      const name = (match?.[1] ?? match?.[2])?.trim();
      const opens = at === 0 || line.speaker === '';
      return match && name && name.split(' ').length <= 7 ? [{ line, name, opens, length: match[0].length }] : [];
    }),
  );
  const counts = new Map<string, number>();
  for (const { name } of candidates) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isUsual = candidates.filter(({ opens }) => opens).length > 0.6 * cues.length;
  for (const { line, name, opens, length } of candidates) {
    const recurs = counts.get(name)! > 1 && name.split(' ').every((word) => !/^\p{Ll}{4}/u.test(word));
    if ((isUsual && opens) || recurs || /^\p{Lu}[\p{Lu}\d .'-]+$/u.test(name)) {
      Object.assign(line, { speaker: name, text: line.text.slice(length) });
    }
  }
}
