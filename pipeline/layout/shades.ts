export const SHADES = 5;
const STEPS_IN_PERCENT = [0.02, 0.1, 0.2, 0.5, 1, 2, 4, 5, 8, 10, 12, 15, 20];

/** Equal steps up to the highest of some shares, so that a rare filter still shows where it gathers. */
export function shadeScale(shares: number[]) {
  const highest = 100 * shares.reduce((most, share) => Math.max(most, share || 0), 0);
  const step = STEPS_IN_PERCENT.find((step) => step * SHADES >= highest) ?? 100 / SHADES;
  return {
    /** From 1 to `SHADES`, or 0 if nothing matches. */
    shadeOf: (share: number) => (share > 0 ? Math.min(SHADES, Math.max(1, Math.ceil((100 * share) / step - 1e-9))) : 0),
    /** For each shade from 0: the highest share that has it. */
    labels: Array.from({ length: SHADES + 1 }, (_, shade) =>
      shade ? `≤ ${Number((shade * step).toFixed(2))}%` : 'None',
    ),
  };
}
