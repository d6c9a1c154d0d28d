import type { TextOptions } from '../options.js';
import type { Ruled } from '../rules.js';
import { withoutLinks, withoutMailAddresses } from './addresses.js';
import { withoutBlobs } from './blobs.js';
import { boilerplateRemover, type Boilerplate } from './boilerplate.js';
import { withoutHtml } from './html.js';
import { withoutLatex } from './latex.js';
import { MARKS, NO_SURVEY } from './marks.js';
import { withoutQuotes } from './quotes.js';

const PLACEHOLDER =
  /^[ \t]{0,8}[[(<#]?(?:no (?:abstract|title|text|description|summary|content|subject)(?: (?:is )?(?:available|provided))?|(?:abstract )?(?:not |un)available|not applicable|n[/.]?a|null|nil|nan|none|undefined|untitled|(?<=[[(<])(?:deleted|removed|blank|empty))[\])>]?\.?[ \t]{0,8}$/gim;

/** The text less what is not language, whatever corpus it is in. */
export function withoutNoise(
  text: string,
  { dropQuotes }: Pick<TextOptions, 'dropQuotes'>,
  survey = NO_SURVEY,
): string {
  if (survey(text) & MARKS.blob) text = withoutBlobs(text);
  text = withoutHtml(text);
  if (dropQuotes) text = withoutQuotes(text);
  if (survey(text) & MARKS.link) text = withoutLinks(text);
  text = withoutLatex(withoutMailAddresses(text));
  return survey(text) & MARKS.placeholder ? text.replace(PLACEHOLDER, '') : text;
}

/** All that decides how a corpus's texts are cleaned. */
export interface Cleaning extends Ruled {
  options: TextOptions;
  boilerplate: Boilerplate;
}

/** Makes the function that takes noise and boilerplate out of a text. */
export function createCleaner({ options, boilerplate }: Cleaning): (text: string) => string {
  const withoutBoilerplate = boilerplateRemover(boilerplate);
  return (text) => withoutBoilerplate(withoutNoise(text, options));
}
