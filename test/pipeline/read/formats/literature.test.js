import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read as bibtex } from '../../../../pipeline/read/formats/bibtex.ts';
import { read as medline } from '../../../../pipeline/read/formats/medline.ts';
import { read as ris } from '../../../../pipeline/read/formats/ris.ts';
import { read as webOfScience } from '../../../../pipeline/read/formats/web-of-science.ts';
import { latexToText } from '../../../../pipeline/read/literature/latex.ts';
import { readWith } from '../../../support/read.js';
import { SAMPLES } from '../../../support/text-samples.js';

const READERS = { ris, medline, 'web-of-science': webOfScience, bibtex };
const rowsOf = async (format, text = SAMPLES[format]) =>
  (await readWith(READERS[format], 'a', text, { pieceSize: 50 })).rows;
const TEA = {
  title: 'Shade and the taste of tea',
  authors: 'Müller, Anna; Okafor, Ben',
  year: '2019',
  journal: 'Tea Studies',
  keywords: 'tea; shade',
  doi: '10.1000/tea',
};
const TRAINS = { title: 'Night trains', abstract: 'Sleepers return to Orléans.' };

test.each([
  [
    'ris',
    {
      ...TEA,
      id: '10.1000/tea',
      abstract: 'Shaded leaves are "sweeter", we find. They also grow slowly.',
      VL: '7',
      PY: '2019/03/01/',
    },
  ],
  [
    'medline',
    {
      ...TEA,
      id: '101',
      abstract: 'Shaded leaves are "sweeter", we find, with no HIV - related effect.',
      AU: 'Muller A',
    },
  ],
  [
    'web-of-science',
    {
      ...TEA,
      id: 'WOS:1',
      abstract: expect.stringMatching(/less UV light and less ER stress, as the PY pigment shows\.$/),
    },
  ],
  [
    'bibtex',
    {
      id: 'tea',
      title: 'Shade and the Taste of tea',
      authors: 'Müller, Anna; Food and Drink Board',
      abstract: 'Shaded leaves are 5% sweeter by far, we find.',
      journal: 'Tea Studies',
      year: '2019',
      pages: '1–9',
      url: 'https://example.org/~a--b',
    },
  ],
])('%s gives each field a column', async (format, tea) => {
  expect(await rowsOf(format)).toMatchObject([tea, TRAINS]);
});

const EDITS = [
  (line) => line.replace(/ +/g, ' '),
  (line) => line.replace(/ +/g, '\t'),
  (line) => line.trim(),
  (line) => `${line} \t`,
  (line) => `  ${line}`,
  (line) => `${line}\n`,
  (line) => `${line}\r`,
];
const quoted = (line) => `"${line.replaceAll('"', '""')}"`;

describe.each(Object.keys(READERS))('%s', (format) => {
  test('reads the same after any changes to its white space', async () => {
    const clean = await rowsOf(format);
    const property = fc.asyncProperty(fc.shuffledSubarray(EDITS), fc.boolean(), async (edits, quote) => {
      const lines = SAMPLES[format]
        .split('\n')
        .filter(Boolean)
        .map((line) => (quote ? quoted(line) : line));
      const changed = edits.reduce((lines, edit) => lines.map(edit), lines);
      expect(await rowsOf(format, changed.join('\n'))).toEqual(clean);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('reads joined exports, and one with no last terminator', async () => {
    const cut = SAMPLES[format].replace(/(ER {2}- |ER\n\nEF|\))\s*$/, '');
    const rows = await rowsOf(format, `${SAMPLES[format]}\uFEFF${cut}`);
    expect(rows.map((row) => row.abstract)).toEqual(
      [...(await rowsOf(format)), ...(await rowsOf(format))].map((row) => row.abstract),
    );
  });

  test('refuses a file with no record', async () => {
    await expect(rowsOf(format, 'Just a note.')).rejects.toThrow(/^a holds no .* --input-format/);
  });
});

test.each(['ris', 'medline'])('%s is read after a word processor has made dashes of its hyphens', async (format) => {
  expect(await rowsOf(format, SAMPLES[format].replace(/^(.{4})- /gm, '$1– '))).toEqual(await rowsOf(format));
});

test('a RIS record that has lost its first line is still read', async () => {
  expect(await rowsOf('ris', SAMPLES.ris.replace(/^TY.*\n/gm, ''))).toMatchObject([TEA, TRAINS]);
});

test.each(['title = {Unclosed,\n year = {2020}\n}', 'title = "Unclosed}', 'title {Tea}}'])(
  'the BibTeX entry with %j is skipped and listed',
  async (broken) => {
    const { rows, skipped } = await readWith(bibtex, 'a.bib', `\n@misc{bad,\n${broken}\n${SAMPLES.bibtex}`);
    expect(rows.map((row) => row.id)).toEqual(['tea', 'rail']);
    expect(skipped).toEqual([{ source: 'a.bib, line 2', reason: expect.stringContaining('bad is broken') }]);
  },
);

test('BibTeX strings cannot grow without bound', async () => {
  const strings = Array.from({ length: 40 }, (_, at) => `@string{s${at + 1} = s${at} # s${at}}\n`).join('');
  const { skipped } = await readWith(bibtex, 'a.bib', `${strings}@misc{a, title = {Tea}}`);
  expect(skipped[0].reason).toMatch(/too long/);
});

test.each([
  [String.raw`Fran\c{c}ois Erd\H os na\"{\i}ve \v{S}koda Stra\ss e`, 'François Erdős naïve Škoda Straße'],
  [String.raw`$\alpha$-helix in {\em vivo} \& \LaTeX{} \cite{x}`, 'α-helix in vivo & LaTeX x'],
  ['costs $5', 'costs $5'],
])('LaTeX %s prints as %s', (latex, text) => expect(latexToText(latex)).toBe(text));
