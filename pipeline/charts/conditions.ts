type Filter = Partial<Record<'q' | 'about' | 'column' | 'value' | 'from' | 'to', string>>;

/** A filter in words, for the line under a chart. */
export function filterInWords({ q, about, column, value, from, to }: Filter): string[] {
  return [
    q?.trim() && `search for ${q}`,
    about?.trim() && `about ${about}`,
    column && `${column} is ${value || 'blank'}`,
    from && `from ${from}`,
    to && `until ${to}`,
  ].flatMap((condition) => condition || []);
}
