/** Many strings as one, which passes between threads at the cost of a copy. */
export interface PackedStrings {
  text: string;
  starts: Uint32Array;
}

export function pack(strings: string[]): PackedStrings {
  const starts = new Uint32Array(strings.length + 1);
  strings.forEach((string, at) => (starts[at + 1] = starts[at] + string.length));
  return { text: strings.join(''), starts };
}

export const stringAt = ({ text, starts }: PackedStrings, at: number): string => text.slice(starts[at], starts[at + 1]);

/** The string's place, or -1. */
export function placeOf({ text, starts }: PackedStrings, string: string): number {
  for (let at = 0; at + 1 < starts.length; at++) {
    if (starts[at + 1] - starts[at] === string.length && text.startsWith(string, starts[at])) return at;
  }
  return -1;
}

/** FNV-1a, with a last mix so that the low bits are as good as the high. */
export function hashOf(string: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < string.length; at++) hash = Math.imul(hash ^ string.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}
