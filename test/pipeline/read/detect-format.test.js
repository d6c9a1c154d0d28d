import { expect, test } from 'vitest';
import { docxOf } from '../../support/documents.js';
import { readFiles, readSample } from '../../support/read-files.js';

test('MEDLINE named .ris is MEDLINE', async () => {
  const { documents, findings } = await readSample('medline-named.ris');
  expect([findings.inputFormat, documents.length]).toEqual(['medline', 30]);
});

test('a mailbox with no dates on its From lines is its messages', async () => {
  expect((await readSample('undated-from.mbox')).documents).toHaveLength(4);
});

test.each([
  ['a.csv', '[{"text":"Cold tea"},{"text":"Hot soup"}]', 'json'],
  ['a.xlsx', 'id,text\n1,Cold tea\n2,Hot soup\n', 'csv'],
  ['a.xlsx', docxOf([['Cold tea']]), 'docx'],
  ['a.txt', '<?xml version="1.0"?><a><b>Cold tea</b><b>Hot soup</b></a>', 'xml'],
])('the content outranks the name %s (%#)', async (name, content, format) => {
  expect((await readFiles({ [name]: content })).findings.inputFormat).toBe(format);
});

const cell = (text, place = '') => `<Cell ${place}><Data>${text}</Data><Comment><Data>Hm</Data></Comment></Cell>`;
test.each([
  '<table><tr><th>id<th>site<th>text<tr><td>1<td rowspan=2>Leeds<td>Tea &amp; buns<tr><td>2<td>Hot<br>soup</table>',
  `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="A"><Table>
  <Row>${cell('id')}${cell('site')}${cell('text')}</Row><Row>${cell(1)}${cell('Leeds')}${cell('Tea &amp; buns')}</Row>
  <Row>${cell(2)}${cell('Hot&#10;soup', 'ss:Index="3"')}</Row></Table></Worksheet></Workbook>`,
])('markup saved as .xls is a table (%#)', async (content) => {
  expect((await readFiles({ 'a.xls': content })).rows).toEqual([
    { id: '1', site: 'Leeds', text: 'Tea & buns' },
    { id: '2', site: '', text: 'Hot\nsoup' },
  ]);
});

test.each([
  ['JSON', `var data = [\n${'{\n"text": "Cold tea"\n},\n'.repeat(4)}]`],
  ['tagged records', '%0 Journal Article\n%T On tea\n%X It is hot.\n\n'.repeat(4)],
])('%s is not read as loose text in silence', async (syntax, text) => {
  expect((await readFiles({ 'a.txt': text })).warnings.join()).toContain(`looks like ${syntax}`);
});
