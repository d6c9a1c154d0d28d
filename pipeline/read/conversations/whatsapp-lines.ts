const DATE = String.raw`\p{Nd}{1,4}[-/.] ?\p{Nd}{1,2}[-/.] ?\p{Nd}{1,4}\.?`;
const PERIOD = String.raw`[\p{L}\p{M}.\s]{0,16}`;
const time = (seconds: string) => String.raw`${PERIOD}\p{Nd}{1,2}[:.]\p{Nd}{2}${seconds}${PERIOD}`;
const SECONDS = String.raw`(?:[:.]\p{Nd}{2})?`;
const LAYOUTS = [
  // iOS; Android, which writes no seconds, as a program's log does; and text copied from WhatsApp Web.
  String.raw`^\[(?<date>${DATE})[,،]?\s(?<time>${time(SECONDS)})\]\s`,
  String.raw`^(?<date>${DATE})[,،]?\s(?<time>${time('')})\s[-–]\s`,
  String.raw`^\[(?<time>${time(SECONDS)}),\s(?<date>${DATE})\]\s`,
].map((layout) => new RegExp(layout, 'u'));
const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
/** A notice that quotes a group's name may hold a colon too. */
const SENDER = /^([^:"“”„«»]{1,60}):(?:\s|$)/;

export interface MessageStart {
  date: string;
  time: string;
  /** A notice from WhatsApp itself has none. */
  sender?: string;
  text: string;
}

export const withoutMarks = (text: string): string => text.replace(DIRECTION_MARKS, '');

/** The message that a line starts, if it does. Its text keeps its direction marks, which tell notices on iOS. */
export function messageStart(line: string): MessageStart | undefined {
  const bare = withoutMarks(line).trimStart();
  for (const layout of LAYOUTS) {
    const stamp = layout.exec(bare);
    if (!stamp) continue;
    const [named = '', sender] = SENDER.exec(bare.slice(stamp[0].length)) ?? [];
    const colons = (stamp[0] + named).split(':').length - 1;
    const text = sender === undefined ? '' : line.split(':').slice(colons).join(':').trimStart();
    return {
      date: stamp.groups!.date,
      time: stamp.groups!.time.trim(),
      sender: sender?.replace(/^~\s/, '').trim(),
      text,
    };
  }
  return undefined;
}

/** `lines` are trimmed, and none is blank. */
export function isWhatsApp(lines: string[]): boolean {
  const first = lines.slice(0, 4).findIndex(messageStart);
  // A title may come before the chat, but a table's header shows that the messages are in its cells.
  if (first < 0 || lines.slice(0, first).some((line) => /[,;\t]\S/.test(line))) return false;
  const starts = lines.flatMap((line) => messageStart(line) ?? []);
  const senders = starts.flatMap(({ sender }) => sender ?? []);
  const isLog = senders.some((sender) => /\b(?:INFO|DEBUG|WARN(?:ING)?|ERROR)$/.test(sender));
  return !isLog && senders.length >= Math.max(2, starts.length / 4);
}
