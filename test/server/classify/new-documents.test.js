import { expect, onTestFinished, test } from 'vitest';
import { cellReader } from '../../../pipeline/read/roles.js';
import { readNewDocuments } from '../../../server/actions/classify/new-documents.js';
import { asJsonLines } from '../../support/corpora.js';
import { scratch } from '../../support/scratch.js';

const roles = { text: ['title', 'body'], title: 'title', id: 'ref' };
const PROSE = 'a far longer remark that any guess would take for the text';

async function read(files, options = {}, reading = { roles }) {
  const { write } = scratch();
  const paths = Object.entries(files).map(([name, content]) => write(name, content));
  const input = await readNewDocuments({ reading }, paths, options, () => {});
  onTestFinished(input.close);
  return { ...input, texts: [...input.documents].map(cellReader(input.columns, input.roles).analysed) };
}

test("uses the run's columns, in any case or order, and a missing title is blank", async () => {
  const both = await read({ 'a.csv': `text,BODY,Title,ref\n${PROSE},keel,Mast,x\n` });
  expect(both).toMatchObject({ texts: ['Mast\nkeel'], roles: { id: 'ref' }, warnings: [] });
  expect(await read({ 'a.csv': `text,body\n${PROSE},keel\n` })).toMatchObject({ texts: ['keel'], warnings: [] });
});

test('guesses other columns and says so, unless they are named', async () => {
  const files = { 'a.csv': `title,abstract\nMast,${PROSE}\n` };
  const warnings = [expect.stringMatching(/no "body".*"title", "abstract"/)];
  expect(await read(files)).toMatchObject({ texts: [`Mast\n${PROSE}`], warnings });
  expect(await read(files, { text: ['abstract'] })).toMatchObject({ texts: [PROSE], warnings: [] });
});

test('finds the text of a file whose columns differ from the others', async () => {
  const { texts, warnings } = await read({ 'a.csv': 'ref,body\n1,keel\n', 'b.csv': `ref,comment\n2,${PROSE}\n` });
  expect([texts, warnings]).toEqual([['keel', PROSE], [expect.stringContaining('"comment"')]]);
});

test('keeps a lone document whole', async () => {
  const text = `${PROSE}.\n\n`.repeat(300);
  expect((await read({ 'a.jsonl': asJsonLines([{ body: text }]) })).texts).toEqual([text]);
  const ofFiles = { roles: { text: ['text'] }, wholeFiles: true };
  expect((await read({ 'a.txt': text }, {}, ofFiles)).texts).toHaveLength(1);
  expect((await read({ 'a.txt': text }, { split: 'paragraphs' }, ofFiles)).texts).toHaveLength(300);
});

test('gives back a long input in order, with a column that turns up late', async () => {
  const records = Array.from({ length: 3000 }, (_, at) => ({ body: `${at} ${PROSE.repeat(15)} 🐳` }));
  const { texts } = await read({ 'a.jsonl': asJsonLines([...records, { title: 'Last', body: 'keel' }]) });
  expect(texts).toEqual([...records.map(({ body }) => body), 'Last\nkeel']);
});
