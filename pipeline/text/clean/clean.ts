import type { TextOptions } from '../options.js';
import { withoutAddresses } from './addresses.js';
import { withoutBlobs } from './blobs.js';
import { withoutHtml } from './html.js';
import { withoutLatex } from './latex.js';
import { withoutQuotes } from './quotes.js';

const PLACEHOLDER =
  /^[ \t]{0,8}[[(<#]?(?:no (?:abstract|title|text|description|summary|content|subject)(?: (?:is )?(?:available|provided))?|(?:abstract )?(?:not |un)available|not applicable|n[/.]?a|null|nil|nan|none|undefined|untitled|(?<=[[(<])(?:deleted|removed|blank|empty))[\])>]?\.?[ \t]{0,8}$/gim;

/** The text less what is not language, whatever corpus it is in. */
export function withoutNoise(text: string, { dropQuotes }: Pick<TextOptions, 'dropQuotes'>): string {
  text = withoutHtml(withoutBlobs(text));
  if (dropQuotes) text = withoutQuotes(text);
  return withoutLatex(withoutAddresses(text)).replace(PLACEHOLDER, '');
}
