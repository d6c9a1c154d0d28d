/** An estimate, no more exact than it deserves. */
export function roughTime(seconds: number): string {
  if (seconds < 8) return 'a few seconds';
  if (seconds < 88) return `about ${5 * Math.round(seconds / 5)} seconds`;
  const minutes = Math.max(2, Math.round(seconds / 60));
  return minutes < 120 ? `about ${minutes} minutes` : `about ${Math.round(minutes / 60)} hours`;
}
