/** A typed array that may lie on disk, and is then read only where it is asked for. */
export interface Sliced<Cells> {
  readonly length: number;
  subarray(from?: number, to?: number): Cells;
}

/** Plain data whose typed arrays may lie on disk. */
export type Lazy<Value> = Value extends { subarray(): infer Cells }
  ? Sliced<Cells>
  : Value extends Map<infer Key, infer Item>
    ? Map<Key, Lazy<Item>>
    : Value extends object
      ? { [Name in keyof Value]: Lazy<Value[Name]> }
      : Value;

/** Reads all of its arrays. */
export function loaded<Value>(value: Lazy<Value>): Value {
  const load = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part;
    if ('subarray' in part) return (part as Sliced<unknown>).subarray();
    if (part instanceof Map) return new Map(Array.from(part, ([key, item]) => [key, load(item)]));
    if (Array.isArray(part)) return part.map(load);
    return Object.fromEntries(Object.entries(part).map(([name, item]) => [name, load(item)]));
  };
  return load(value) as Value;
}
