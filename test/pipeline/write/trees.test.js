import { DomUtils, parseDocument } from 'htmlparser2';
import markdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { treeModel } from '../../../pipeline/layout/tree-model.js';
import { markdownOutline } from '../../../pipeline/write/markdown.js';
import { newick } from '../../../pipeline/write/newick.js';
import { drawMap } from '../../../pipeline/write/picture/map.js';
import { asPng } from '../../../pipeline/write/picture/png.js';
import { drawSplits } from '../../../pipeline/write/picture/splits.js';
import { wrap } from '../../../pipeline/write/picture/wrap.js';
import { smallkFiles } from '../../../pipeline/write/smallk.js';

const MARKUP = '<b>*a*</b> [b](c) `d` &amp; ![e] _f_ \\ www.example.com http://example.com';
const node = (id, parent, label, size, more) => ({
  id,
  parent,
  label,
  size,
  terms: [],
  outliers: 0,
  split: null,
  score: null,
  ...more,
});
/** As edits leave one: ids in no order, and a topic with one child. */
const EDITED = [
  node('t0', null, 'All', 9, { split: 0, score: 2 }),
  node('t9', 't0', "it's (odd),\n;", 4, { pinned: true }),
  node('t3', 't9', 'only', 4),
  node('t5', 't0', MARKUP, 5, { terms: ['<i>', 'x\0y'] }),
];
const shown = (nodes) => ({
  ...treeModel({ nodes, corpus: { documents: 9, empty: 0 } }),
  title: '# <Notes>',
  caption: '9 documents',
});

test('Newick quotes every label and takes any number of children', () => {
  expect(newick(EDITED)).toBe(
    "(('only'[&&NHX:id=t3:documents=4])'it''s (odd), ;'[&&NHX:id=t9:documents=4]," +
      `'${MARKUP}'[&&NHX:id=t5:documents=5])'All'[&&NHX:id=t0:documents=9];\n`,
  );
});

test('the outline nests its topics, and their labels render as the text they are', () => {
  const page = parseDocument(
    markdownIt({ html: true, linkify: true }).render([...markdownOutline(shown(EDITED))].join('')),
  );
  const texts = (name) => DomUtils.getElementsByTagName(name, page).map(DomUtils.textContent);
  expect(
    DomUtils.findAll(() => true, page)
      .map(({ name }) => name)
      .join(' '),
  ).toBe('h1 p ul li strong li strong ul li strong');
  expect([texts('h1'), texts('strong')]).toEqual([['# <Notes>'], [MARKUP, "it's (odd), ;", 'only']]);
});

test.each([drawMap, drawSplits])('a picture holds every label as text, in plain colours', async (draw) => {
  const picture = draw(shown(EDITED));
  const drawing = parseDocument(picture.svg, { xmlMode: true });
  for (const { id, label } of EDITED.slice(2))
    expect(DomUtils.textContent(DomUtils.getElementById(id, drawing))).toContain(label);
  for (const [, paint] of picture.svg.matchAll(/(?:fill|stroke)="(.*?)"/g))
    expect(paint).toMatch(/^(#[\da-f]{6}|none)$/);
  // The PNG library refuses XML that is not well formed.
  const png = await asPng(picture);
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2 * picture.width]);
});

test('a picture too tall for a PNG is refused', async () => {
  await expect(asPng({ svg: '', width: 600, height: 40_000 })).rejects.toThrow(/too large.*SVG/);
});

test('text wraps at spaces, or anywhere in a script that has none', () => {
  expect(wrap('bread and butter pudding', 10, 60, 2)).toEqual(['bread and', 'butter…']);
  expect(wrap('绿茶红茶乌龙茶', 10, 40, 2)).toEqual(['绿茶红茶', '乌龙茶']);
});

test("smallk's nodes are numbered in the order of the splits, without the root", () => {
  const nodes = [
    node('t0', null, '', 5, { split: 0 }),
    node('t1', 't0', '', 2, { split: 2 }),
    node('t2', 't1', '', 1),
    node('t3', 't1', '', 1, { terms: ['r&d'] }),
    node('t8', 't0', '', 2, { split: 1 }),
    node('t5', 't8', '', 1),
    node('t6', 't8', '', 1),
  ];
  const files = Object.fromEntries(
    smallkFiles(nodes, ['t2', null, 't3', 't5', 't6']).map(([name, pieces]) => [name, [...pieces].join('')]),
  );
  expect(files['assignments_4.csv']).toBe('4,-1,5,2,3\n\n1\n');
  expect(files['topics.txt']).toBe('t1\nt8\nt5\nt6\nt2\nt3\n');
  const tree = parseDocument(files['tree_4.xml'], { xmlMode: true });
  expect(
    DomUtils.getElementsByTagName('node', tree).map((one) => DomUtils.textContent(one).trim().split(/\s+/).join(' ')),
  ).toEqual([
    '-1 true 4 5 2',
    '-1 false 2 3 2',
    '1 true -1 -1 1',
    '1 false -1 -1 1',
    '0 true -1 -1 1',
    '0 false -1 -1 1',
  ]);
  expect(files['tree_4.xml']).toMatch(/<DataSet id="4">.*<term name="r&amp;d"\/>/s);
  expect(() => smallkFiles(EDITED, [])).toThrow(/split in two.*\(t9\) has 1 topic directly/s);
});
