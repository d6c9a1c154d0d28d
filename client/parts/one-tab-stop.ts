const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/** For a picture whose links are one stop for Tab: the arrow keys, Home and End move among them. */
export function moveAmongLinks(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const links = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('a')];
  const from = links.indexOf(event.target as HTMLElement);
  const to = event.key === 'Home' ? 0 : event.key === 'End' ? links.length - 1 : from + (STEPS[event.key] ?? NaN);
  if (!links[to]) return;
  event.preventDefault();
  links[to].focus();
}

/** The link that Tab stops at: the one last focused, or else the chosen one, or else the first. */
export const tabStopAmong = (ids: string[], ...preferred: (string | undefined)[]): string | undefined =>
  preferred.find((id) => id !== undefined && ids.includes(id)) ?? ids[0];
