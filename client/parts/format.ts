const whole = new Intl.NumberFormat('en');

export const number = (value: number): string => whole.format(value);
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${number(count)} ${count === 1 ? noun : plural}`;

export function percent(part: number, all = 1): string {
  const share = all > 0 ? (100 * part) / all : 0;
  return share > 0 && share < 0.1 ? '<0.1%' : `${share.toFixed(share > 0 && share < 9.95 ? 1 : 0)}%`;
}

/** A length for a bar. */
export const width = (part: number, all: number): string => `${all > 0 ? (100 * part) / all : 0}%`;
