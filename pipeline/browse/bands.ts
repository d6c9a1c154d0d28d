const BAND =
  /^(?:(<|≤|under |below |less than |fewer than |up to )|(>|over |above |more than )|≥)?\s?[$€£]?(\d[\d,]*(?:\.\d+)?)(?![\d/:]|-\d\d-)/i;
const DAYS = { minute: 1 / 1440, hour: 1 / 24, day: 1, week: 7, month: 30.4, year: 365 };
export const TIME_UNIT = /\b(minute|hour|day|week|month|year)s?\b/i;

/** Ranks for bands such as "18-29", "< 18", "$50k+" and "6 months", by their first number. NaN for other values. */
export function ranksOfBands(values: string[]): number[] {
  const units = values.map((value) => TIME_UNIT.exec(value)?.[1].toLowerCase() as keyof typeof DAYS | undefined);
  const hasSeveralUnits = new Set(units.filter(Boolean)).size > 1;
  return values.map((value, at) => {
    const [, below, above, digits] = BAND.exec(value) ?? [];
    const suffix = /^\D*[\d,.]+(?:\s?[-–]\s?[$€£]?[\d,.]+)?([km])\b/i.exec(value)?.[1].toLowerCase();
    const scale = (suffix ? { k: 1e3, m: 1e6 }[suffix]! : 1) * (hasSeveralUnits && units[at] ? DAYS[units[at]] : 1);
    return Number(digits?.replaceAll(',', '')) * scale + (below ? -1e-6 : above ? 1e-6 : 0);
  });
}
