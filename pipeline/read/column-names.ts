/** Names that tell columns apart: a blank one becomes "column 3", and a repeat "name (2)". */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return names.map((written, at) => {
    const wanted = written.trim() === '' ? `column ${at + 1}` : written;
    let name = wanted;
    while (taken.has(name)) {
      repeats.set(wanted, (repeats.get(wanted) ?? 1) + 1);
      name = `${wanted} (${repeats.get(wanted)})`;
    }
    taken.add(name);
    return name;
  });
}
