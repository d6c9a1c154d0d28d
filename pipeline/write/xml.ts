/** The characters that XML cannot hold in any form, as the inside of a character class. It needs the `u` flag. */
export const NOT_IN_XML = String.raw`\0-\x08\v\f\x0e-\x1f\p{Cs}\ufffe\uffff`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' };
const SPECIAL = new RegExp(`[&<>"\\r${NOT_IN_XML}]`, 'gu');

/** Text for an element or a quoted attribute. What XML cannot hold becomes the replacement character. */
export const xmlText = (text: string): string => text.replace(SPECIAL, (found) => ENTITIES[found] ?? '\ufffd');
