const topics = (count: number): string => `${count} ${count === 1 ? 'topic' : 'topics'}`;

/** Says why a tree has its size. `reason` is what held it back, if it was not k, and warns if k was missed. */
export function explainSize(
  leaves: number,
  k: number | undefined,
  reason: string,
): { stopped: string; warnings: string[] } {
  if (leaves === k) return { stopped: `Stopped at the ${topics(k)} asked for.`, warnings: [] };
  const warnings = k === undefined ? [] : [`Found only ${leaves} of the ${topics(k)} asked for: ${reason}.`];
  return { stopped: `Stopped at ${topics(leaves)}: ${reason}.`, warnings };
}
