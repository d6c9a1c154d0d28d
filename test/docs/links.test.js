import MarkdownIt from 'markdown-it';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const manual = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'examples/README.md', ...manual.map((name) => `docs/${name}`)];

const parsed = {};
const tokensOf = (page) => (parsed[page] ??= new MarkdownIt().parse(readFileSync(join(ROOT, page), 'utf8'), {}));

const relativeLinksOf = (page) =>
  tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((link) => !/^[a-z]+:/.test(link))
    .map(decodeURI);

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  tokensOf(page)
    .filter((_, at, tokens) => tokens[at - 1]?.type === 'heading_open')
    .map(({ content }) => content.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ''))
    .map((words) => words.replaceAll(' ', '-'));

function resolves(link, page) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(pages)('every relative link and anchor in %s resolves', (page) => {
  expect(relativeLinksOf(page).filter((link) => !resolves(link, page))).toEqual([]);
});

test('a missing page or heading is noticed', () => {
  const links = ['docs/inputs.md#limits', 'docs/inputs.md#nowhere', 'docs/nowhere.md', '#nowhere'];
  expect(links.map((link) => resolves(link, 'README.md'))).toEqual([true, false, false, false]);
});

test('the README leads to every page of the manual', () => {
  expect(relativeLinksOf('README.md')).toEqual(expect.arrayContaining(manual.map((name) => `docs/${name}`)));
});
