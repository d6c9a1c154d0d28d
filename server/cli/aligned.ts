/** Rows as lines of padded columns. Those that `isText` names are set to the left, and the rest to the right. */
export function aligned(lines: string[][], isText = (column: number): boolean => column === 0): string {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  const pad = (text: string, column: number) =>
    isText(column) ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}
