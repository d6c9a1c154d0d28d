/** About 30,000 short texts, or 2,000 long ones. */
const TOKEN_BUDGET = 512_000;
/** Predicting a few vectors would save little time, so a corpus this far over the budget is still encoded whole. */
const SLACK = 1.25;

/** How many of a corpus's different texts are encoded when the user names no number. */
export function textsWithinBudget(texts: number, meanTokens: number): number {
  const most = Math.floor(TOKEN_BUDGET / Math.max(1, meanTokens));
  return texts <= SLACK * most ? texts : most;
}
