/** "1 document", "2,225 documents". */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${withCommas(count)} ${count === 1 ? noun : plural}`;

/** Not toLocaleString, whose first call costs tens of milliseconds. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** The first few items in quotes, and how many more there are. */
export function listed(items: string[], most = 12): string {
  const shown = items.slice(0, most).map((item) => `"${shortened(item, 40)}"`);
  return shown.join(', ') + (items.length > most ? ` and ${withCommas(items.length - most)} more` : '');
}

export const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** A weight or a share as it is shown and exported: about all that 32 bits hold. */
export const sixDigits = (value: number): number => Number(value.toPrecision(6));
