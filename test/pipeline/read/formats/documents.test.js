import { expect, test, vi } from 'vitest';
import { linesOf } from '../../../../pipeline/read/documents/pdf-layout.ts';
import { read as docx } from '../../../../pipeline/read/formats/docx.ts';
import { read as html } from '../../../../pipeline/read/formats/html.ts';
import { read as markdown } from '../../../../pipeline/read/formats/markdown.ts';
import { read as pdf } from '../../../../pipeline/read/formats/pdf.ts';
import { docxOf, pdfOf } from '../../../support/documents.js';
import { readWith } from '../../../support/read.js';
import { SAMPLES } from '../../../support/text-samples.js';

const rowOf = async (read, content) => (await readWith(read, 'a', content)).rows[0];

test('a web page gives its title and main text', async () => {
  expect(await rowOf(html, SAMPLES.html)).toEqual({
    id: 'a',
    title: 'Shaded tea',
    text: 'The café & its sweeter leaves.\n\nUji Kyoto',
  });
});

test('a page with no main part loses only its menus and banners', async () => {
  const page = `${SAMPLES.html.replace(/<\/?main>/g, '')}<ul><li><a href="/about">About</a></ul>`;
  expect((await rowOf(html, page)).text).toBe('The café & its sweeter leaves.\n\nUji Kyoto\n\nSubscribe now');
});

test('a page is read in the charset that it declares', async () => {
  expect((await rowOf(html, Buffer.from('<meta charset="koi8-r"><p>\xde\xc1\xca', 'latin1'))).text).toBe('чай');
});

test('a page nested too deeply is refused', async () => {
  await expect(rowOf(html, '<div>'.repeat(20_000))).rejects.toThrow('deeper than the limit');
});

test('Markdown gives its text, and its front matter as written', async () => {
  expect(await rowOf(markdown, SAMPLES.markdown)).toEqual({
    id: 'a',
    title: 'Shaded tea',
    text: 'The café has sweet leaves.\n\none\n\ntwo',
    date: '2019-03-01',
    version: '1.10',
    tags: 'tea; shade',
  });
});

test.each([
  ['# Tea\n\nLeaves', { title: 'Tea', text: 'Leaves' }],
  ['+++\ntitle = "Tea"\n+++\nLeaves', { title: 'Tea', text: 'Leaves' }],
  ['---\ntitle: Tea: a history\n---\nLeaves', { title: 'Tea: a history', text: 'Leaves' }],
  ['---\nA rule above\n\n---\nLeaves', { text: 'A rule above\n\nLeaves' }],
  ['Use the <title> or <script> tag.\n\nLeaves', { text: 'Use the or tag.\n\nLeaves' }],
])('Markdown %j', async (text, row) => expect(await rowOf(markdown, text)).toEqual({ id: 'a', ...row }));

test('a PDF gives paragraphs, without broken words, running heads or page numbers', async () => {
  const page = (number, ...lines) => [['Tea Quarterly', 760], ...lines, [`${number}`, 40]];
  const file = pdfOf([
    page(
      1,
      ['Shaded tea', 700, 20],
      ['Well-known growers shade their planta-', 660],
      ['tions in spring, as is well-', 648],
      ['known to all.', 636],
      ['The harvest comes later and runs', 610],
    ),
    page(2, ['into the summer.', 700]),
  ]);
  expect(await rowOf(pdf, file)).toEqual({
    id: 'a',
    title: 'Shaded tea',
    text: 'Well-known growers shade their plantations in spring, as is well-known to all.\n\nThe harvest comes later and runs into the summer.',
  });
});

test("the ligatures of TeX's fonts become letters", () => {
  expect(linesOf([{ str: 'a \x1cne e\x1bect', transform: [10, 0, 0, 10, 0, 0], width: 60 }])[0].text).toBe(
    'a fine effect',
  );
});

const LOCK = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <${'ab'.repeat(32)}> /U <${'cd'.repeat(32)}> >> /ID [<01> <01>]`;
test.each([
  ['a scan', pdfOf([[], []])],
  ['encrypted', pdfOf([[['Tea', 700]]], LOCK)],
  ['damaged', pdfOf([[['Tea', 700]]]).subarray(0, 120)],
])('a PDF that is %s is reported as such, with nothing printed', async (reason, file) => {
  const spies = ['log', 'warn', 'error'].map((method) => vi.spyOn(console, method));
  await expect(rowOf(pdf, file)).rejects.toThrow(reason);
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  vi.restoreAllMocks();
});

test('a Word document gives its title and paragraphs, without its table of contents', async () => {
  const file = docxOf([
    ['Shaded tea', 'Title'],
    ['Leaves 1', 'toc 1'],
    ['Sweet &amp; &lt;green&gt;.'],
    [''],
    ['Café.'],
  ]);
  expect(await rowOf(docx, file)).toEqual({ id: 'a', title: 'Shaded tea', text: 'Sweet & <green>.\n\nCafé.' });
});

test.each([
  [/password/, Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  [/damaged/, docxOf([['Tea']]).subarray(0, 200)],
])('a Word document is refused with %s', (reason, file) => expect(rowOf(docx, file)).rejects.toThrow(reason));
