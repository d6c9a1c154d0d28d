const CLOCK = String.raw`(?:\d+:)?\d\d?:\d\d?(?:[.,]\d{1,3})?`;
/** The line that gives a caption's start and end, in WebVTT and SubRip. */
export const CUE_TIMING = new RegExp(String.raw`^(${CLOCK})\s*--?>\s*(${CLOCK})(?:\s|$)`);

/** `lines` are trimmed, and none is blank. */
export const isTranscript = ([first, second = '']: string[]): boolean =>
  /^WEBVTT(?:\s|$)/.test(first) || CUE_TIMING.test(/^\d+$/.test(first) ? second : first);

export const secondsOf = (clock: string): number =>
  clock.split(':').reduce((sum, part) => sum * 60 + Number(part.replace(',', '.')), 0);

export const clockOf = (seconds: number): string =>
  [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
