import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/ods.js';
import { readWith } from '../../../support/read.js';

const cell = (attributes, inside = '') => `<table:table-cell ${attributes}>${inside}</table:table-cell>`;
const text = (words, attributes = '') => cell(`office:value-type="string" ${attributes}`, `<text:p>${words}</text:p>`);
const row = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells.join('')}</table:table-row>`;
const table = (name, rows) =>
  `<table:table table:name="${name}" table:style-name="${name}">${rows.join('')}</table:table>`;
const HIDDEN = '<style:style style:name="Old"><style:table-properties table:display="false"/></style:style>';

function ods(tables, options, manifest = '') {
  const content = `<office:document-content>${HIDDEN}<office:spreadsheet>${tables.join('')}</office:spreadsheet></office:document-content>`;
  const bytes = zipSync({ 'content.xml': strToU8(content), 'META-INF/manifest.xml': strToU8(manifest) });
  return readWith(read, 'a.ods', bytes, options);
}

test('reads every type of cell by its value, and not by how it is shown', async () => {
  const comment = '<office:annotation><text:p>check this</text:p></office:annotation>';
  const cells = [
    [
      cell(
        '',
        `${comment}<text:p>a <text:s text:c="2"/><text:span>b</text:span></text:p> <text:p>c<text:tab/>d</text:p>`,
      ),
      'a   b\nc\td',
    ],
    [cell('office:value-type="percentage" office:value="0.25"', '<text:p>25 %</text:p>'), '0.25'],
    [cell('office:value-type="date" office:date-value="2024-01-03"', '<text:p>3.1.24</text:p>'), '2024-01-03'],
    [cell('office:value-type="time" office:time-value="PT36H15M00S"'), '36:15:00'],
    [text('#DIV/0!', 'calcext:value-type="error"'), ''],
    [cell('office:value-type="boolean" office:boolean-value="true"', '<text:p>WAHR</text:p>'), 'TRUE'],
  ];
  const { rows } = await ods([table('A', [row(cells.map(([xml]) => xml))])], { header: 0 });
  expect(rows.map(Object.values)).toEqual([cells.map(([, value]) => value)]);
});

const TABLES = [
  table('Old', [row([text('note')]), row([text('a draft that has far more text than the other sheet has')])]),
  table('New', [
    row([text('id'), text('text'), text('title')]),
    row([text('a', 'table:number-rows-spanned="2"'), text('rye', 'table:number-columns-repeated="2"')]),
    row(['<table:covered-table-cell/>', text('mast'), cell('table:number-columns-repeated="16382"')], 2),
    row([cell('table:number-columns-repeated="16384"')], 1_048_000),
  ]),
];

test('writes out repeats and merges, in the visible sheet or the one asked for', async () => {
  expect((await ods(TABLES)).rows.map(Object.values)).toEqual([
    ['a', 'rye', 'rye'],
    ['a', 'mast', ''],
    ['', 'mast', ''],
  ]);
  expect((await ods(TABLES, { sheet: '1' })).rows).toEqual([{ note: expect.stringMatching(/^a draft/) }]);
});

test('refuses a locked file, and one cell repeated over a whole sheet', async () => {
  await expect(ods(TABLES, {}, '<manifest:encryption-data/>')).rejects.toThrow(/locked with a password/);
  const flood = table('A', [row([text('x', 'table:number-columns-repeated="16384"')], 1_000_000)]);
  await expect(ods([flood])).rejects.toThrow(/repeats its cells/);
});
