import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/xlsx.js';
import { kindOfFormat } from '../../../../pipeline/read/workbooks/cell-text.js';
import { readXml } from '../../../../pipeline/read/workbooks/xml-scanner.js';
import { readWith } from '../../../support/read.js';
import { sampleFile } from '../../../support/sample-files.js';

const sample = (name, options) => readWith(read, name, sampleFile(name), options);

test.each(['chart-sheet', 'libreoffice-1904', 'cdata', 'no-cell-refs', 'hidden-sheet'])(
  '%s.xlsx gives its 12 rows',
  async (name) => {
    const { rows } = await sample(`${name}.xlsx`);
    expect(rows.map(({ text }) => text)).toEqual(Array(12).fill(expect.stringMatching(/^\w.{40,}\.$/)));
    expect(rows[0]).toMatchObject({ id: 'R1001', date: '2024-01-03', rating: '3.2' });
  },
);

test('a hidden sheet is named, and read on request', async () => {
  expect((await sample('hidden-sheet.xlsx')).warnings).toEqual([expect.stringMatching(/"Old draft", use --sheet/)]);
  expect((await sample('hidden-sheet.xlsx', { sheet: 'old draft' })).findings.sheet).toBe('Old draft');
});

test('a stray cell in the last column adds one column', async () => {
  const { rows } = await sample('stray-XFD20000.xlsx');
  expect(rows).toHaveLength(13);
  expect(Object.values(rows[12])).toEqual(['', '', '', '', 'x']);
});

test('merged cells are filled down', async () => {
  const { rows } = await sample('merged-cells.xlsx');
  expect(rows.map(({ team }) => team)).toEqual([...Array(6).fill('North'), ...Array(6).fill('South')]);
});

test('formulas with no saved values are a warning, or a refusal if they are the text', async () => {
  const { warnings } = await sample('formula-no-value.xlsx');
  expect(warnings).toEqual([expect.stringMatching(/12 cells, under "both", have no saved values/)]);
  await expect(sample('formula-no-value.xlsx', { text: ['both'] })).rejects.toThrow(/"both".*have no saved values/);
});

/** A Strict workbook, with a prefix on every element and its parts in unusual places. */
function strictBook(rows, { strings = '', after = '' } = {}) {
  const relation = (type, target) =>
    `<Relationship Id='${type}' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/${type}' Target='${target}'/>`;
  const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:');
  const data = rows.map((cells) => `<row>${cells}</row>`).join('\n');
  const parts = {
    '_rels/.rels': `<Relationships>${relation('officeDocument', 'book/main.xml')}</Relationships>`,
    'book/_rels/main.xml.rels': `<Relationships>${relation('worksheet', '/Cells.xml')}${relation('sharedStrings', '../words.xml')}</Relationships>`,
    'book/main.xml': prefixed(
      '<workbook><sheets><sheet name="A>é" sheetId="1" rel:id="worksheet"/></sheets></workbook>',
    ),
    'cells.xml': prefixed(`<worksheet><sheetData>${data}</sheetData>${after}</worksheet>`),
    'words.xml': prefixed(`<sst>${strings}</sst>`),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
const inline = (...texts) => texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('');
const cellsIn = async (book, header) => (await readWith(read, 'a.xlsx', book, { header })).rows.map(Object.values);

test('reads every type of cell', async () => {
  const strings =
    '<si><t/></si><si><r><rPr><b/></rPr><t>東</t></r> <r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>' +
    '<si><t>a_x000D_b _x005F_x000D_</t></si>';
  const cells = [
    ['<c t="s"><v>1</v></c>', '東京'],
    ['<c t="s"><v>2</v></c>', 'a\rb _x000D_'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', ''],
    ['<c t="b"><v>0</v></c>', 'FALSE'],
    ['<c t="d"><v>2024-01-03T00:00:00.000</v></c>', '2024-01-03'],
    ['<c t="str"><f>A1</f><v>a &lt; b</v></c>', 'a < b'],
    ['<c t="str"><f>""</f><v></v></c>', ''],
    ['<c><v>1234567890123456789</v></c>', '1234567890123456789'],
    ['<c><v>1.5E-3</v></c>', '0.0015'],
  ];
  const book = strictBook([cells.map(([xml]) => xml).join('')], { strings });
  const { rows, warnings, findings } = await readWith(read, 'a.xlsx', book, { header: 0, pieceSize: 100 });
  expect(Object.values(rows[0])).toEqual(cells.map(([, text]) => text));
  expect([warnings, findings.sheet]).toEqual([[], 'A>é']);
});

test('finds each of many shared strings', async () => {
  const words = Array.from({ length: 600 }, (_, at) => `café ${at}`);
  const strings = words.map((word) => `<si><t>${word}</t></si>`).join('');
  const book = strictBook(
    words.map((_, at) => `<c t="s"><v>${at}</v></c>`),
    { strings },
  );
  expect((await cellsIn(book, 0)).flat()).toEqual(words);
});

test('a merge fills neither headings, nor other columns, nor rows that are otherwise blank', async () => {
  const rows = [
    inline('id', 'text', ''),
    inline('', 'first', 'second'),
    inline('1', 'rye', ''),
    '',
    inline('2', 'mast', 'oar'),
  ];
  const after = ['A1:A2', 'B1:C1', 'B3:C4'].map((range) => `<mergeCell ref="${range}"/>`).join('');
  expect(await cellsIn(strictBook(rows, { after }), 1)).toEqual([
    ['', 'first', 'second'],
    ['1', 'rye', ''],
    ['2', 'mast', 'oar'],
  ]);
});

test.each([
  ['number', ['General', '0.00E+00', '#,##0 "days"', '[Red]0.0', '@', '0\\ \\h', '0.0 m']],
  ['date', ['yyyy\\-mm\\-dd', '[$-409]mmm', 'd/m/yy h:mm:ss.00;@', 'yyyy"年"m"月"']],
  ['duration', ['[h]:mm', 'h:mm AM/PM', 'mm:ss.0', '[mm]']],
])('knows the formats of a %s', (kind, codes) => {
  expect(codes.map((code) => kindOfFormat(164, code))).toEqual(codes.map(() => kind));
});

test.each(['utf8', 'utf16le'])('XML in %s reads the same wherever its pieces end', async (encoding) => {
  const bytes = Buffer.from(
    '\ufeff<?xml version="1.0"?><a b=">"><!-- <c> -->é &amp;\r\n<![CDATA[<👍&amp;>]]><x:d/></a>',
    encoding,
  );
  for (let size = 1; size < 20; size++) {
    let seen = '';
    async function* pieces() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    }
    await readXml(
      pieces(),
      { wantsText: true, open: (name) => (seen += `[${name}]`), text: (text) => (seen += text) },
      'a',
    );
    expect(seen.trimStart()).toBe('[a]é &\n<👍&amp;>[d]');
  }
});

test('refuses a sheet whose XML is not closed', async () => {
  await expect(cellsIn(strictBook(['<c><v>1</v>']), 0)).rejects.toThrow(/not a readable .xlsx workbook/);
});
