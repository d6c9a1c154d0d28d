const WITH_POINT = /^[-+]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d\d?)?$/i;
const WITH_COMMA = /^[-+]?([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d+)?$/;
/** A leading zero marks a postcode or the like, and so do more digits than a number can hold. */
const CODE = /^(0\d{2,}|\d{16,})$/;
/** "1,2,4" is several ticked boxes, so "1,2" beside it is no fraction. */
const TICKED_BOXES = /^\d\d?(,\d\d?){2,}$/;

/** Each value's number, or NaN. The decimal mark is the one that more of them need, and a point if none does. */
export function numbersIn(values: string[]): Float64Array {
  const bare = values.map((value) =>
    value
      .replace('−', '-')
      .replace(/^(-?)[$€£¥]\s?|\s?[%€]$/g, '$1')
      .replace(/(?<=^-?\d{1,3}(?:[\s'’]\d{3})*)[\s'’](?=\d{3}(?!\d))/g, ''),
  );
  const fitting = (pattern: RegExp) => bare.filter((value) => pattern.test(value)).length;
  const hasDecimalComma = fitting(WITH_COMMA) > fitting(WITH_POINT) && fitting(TICKED_BOXES) === 0;
  const read = (value: string) =>
    Number(hasDecimalComma ? value.replaceAll('.', '').replace(',', '.') : value.replaceAll(',', ''));
  const pattern = hasDecimalComma ? WITH_COMMA : WITH_POINT;
  return Float64Array.from(bare, (value) => (pattern.test(value) && !CODE.test(value) ? read(value) : NaN));
}
