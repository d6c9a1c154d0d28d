const STEPS: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Props for one of a chart's many links. Together they are one stop for Tab, and `roam` moves among them. */
export const spot = (row: number, column: number, isFirst: boolean) => ({
  'data-row': row,
  'data-column': column,
  tabIndex: isFirst ? 0 : -1,
});

/** Moves to the nearest link in an arrow key's direction, keeping to the same line where it can. */
export function roam(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  const from = event.target as HTMLElement;
  if (!step || event.altKey || from.dataset.row === undefined) return;
  event.preventDefault();
  const links = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('[data-row]')];
  const [nearest] = links
    .map((link) => {
      const [down, across] = ['row', 'column'].map((axis) => Number(link.dataset[axis]) - Number(from.dataset[axis]));
      return { link, ahead: down * step[0] + across * step[1], aside: Math.abs(step[0] ? across : down) };
    })
    .filter(({ ahead }) => ahead > 0)
    .sort((a, b) => a.aside - b.aside || a.ahead - b.ahead);
  if (!nearest) return;
  for (const link of links) link.tabIndex = link === nearest.link ? 0 : -1;
  nearest.link.focus();
}
