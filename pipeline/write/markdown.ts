import { descendants } from '../layout/branches.js';
import { pathTo } from '../layout/tree-model.js';
import { countOf, oneLine, type ShownTree } from './shown-tree.js';

const TERMS = 8;
/** What opens markup anywhere in a line, in CommonMark and its usual extensions, bare links included. */
const MARKUP = /[\\`*_[\]<>#|~$^{}@]|[&:](?=\S)|(?<=www)\./gi;

export const plain = (text: string) => oneLine(text).replace(MARKUP, '\\$&');

/** A nested list of the topics, with their sizes and leading terms. */
export function* markdownOutline(tree: ShownTree): Generator<string> {
  yield `# ${plain(tree.title)}\n\n${plain(tree.caption)}\n\n`;
  const { root } = tree;
  for (const item of root.children.length > 0 ? descendants(root).slice(1) : [root]) {
    const indent = '  '.repeat(Math.max(0, pathTo(item).length - 2));
    const terms = item.terms.length > 0 ? `: ${plain(item.terms.slice(0, TERMS).join(', '))}` : '';
    yield `${indent}- **${plain(item.label)}** (${countOf(tree, item)})${terms}\n`;
  }
}
