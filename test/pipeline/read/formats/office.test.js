import { expect, test } from 'vitest';
import { isGarbled } from '../../../../pipeline/read/documents/garbled.ts';
import { docxOf } from '../../../support/documents.js';
import { readFiles, readSample, zipOf } from '../../../support/read-files.js';

const rowsOf = async (name, content) => (await readFiles({ [name]: content })).rows;

test('a Nexis download is its articles, with their fields as columns', async () => {
  const { documents, rows, texts } = await readSample('nexis.txt');
  expect(documents).toHaveLength(12);
  expect(documents[1].date).toBe('2024-03-02');
  expect(rows[0]).toMatchObject({
    title: 'Trouble with parking',
    publication: 'The Invented Courier',
    byline: 'Brisa Thornquist',
  });
  expect(texts.join()).not.toMatch(/LOAD-DATE|BYLINE|Brisa|Courier|ENGLISH/);
});

test('Nexis Uni articles are found in Word and RTF files', async () => {
  const article = (title) => [
    title,
    'The Courier',
    'March 1, 2024 Friday',
    'Copyright 2024 The Courier',
    'Length: 4 words',
    'Body',
    'LEEDS: Tea is dear.',
    'Load-Date: March 2, 2024',
    'End of Document',
  ];
  const lines = ['Job Number: 1', ...article('Tea'), ...article('More tea')];
  for (const content of [docxOf(lines.map((line) => [line])), `{\\rtf1 ${lines.join('\\par ')}}`]) {
    expect(await rowsOf('a.doc', content)).toMatchObject(
      ['Tea', 'More tea'].map((title) => ({ title, date: 'March 1, 2024', text: 'LEEDS: Tea is dear.' })),
    );
  }
});

test('RTF gives its text in every code page, and none of its machinery', async () => {
  const rtf = String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}{\f1\fcharset204 Arial;}{\f2\fcharset128 Gothic;}}
{\info{\title Tea}{\author Ann}}{\header Page}{\*\generator X}Caf\'e9 \{open\} {\f1\'f7\'e0\'e9} {\f2\'92\'83} \u8364?5\par
{\pict\bin2 }}}{\field{\*\fldinst HYPERLINK "x"}{\fldrslt menu}}{\v hidden}}`;
  expect(await rowsOf('a.rtf', rtf)).toMatchObject([{ title: 'Tea', text: 'Café {open} чай 茶 €5\n\nmenu' }]);
});

test('RTF that a script wrote in UTF-8 keeps its letters', async () => {
  expect(await rowsOf('a.rtf', '{\\rtf1 Café чай}')).toMatchObject([{ text: 'Café чай' }]);
});

test('an OpenDocument text keeps its notes, and drops deleted text', async () => {
  const body =
    '<text:tracked-changes><text:p>Gone</text:p></text:tracked-changes><text:p>Tea<text:s/>is<text:note><text:note-citation>1</text:note-citation><text:p>Green.</text:p></text:note> hot.</text:p>';
  const odt = zipOf({
    mimetype: 'application/vnd.oasis.opendocument.text',
    'content.xml': `<office:body>${body}</office:body>`,
  });
  expect(await rowsOf('a.zip', odt)).toMatchObject([{ text: 'Tea is hot.\n\nGreen.' }]);
});

test('slides come in their order, with notes and without numbers', async () => {
  const shape = (type, text) => `<p:sp><p:ph type="${type}"/><a:p><a:r><a:t>${text}</a:t></a:r></a:p></p:sp>`;
  const pptx = zipOf({
    'ppt/presentation.xml': '<p:sldId r:id="b"/><p:sldId r:id="a"/>',
    'ppt/_rels/presentation.xml.rels':
      '<Relationship Id="a" Target="slides/1.xml"/><Relationship Id="b" Target="/ppt/slides/2.xml"/>',
    'ppt/slides/1.xml': shape('body', 'Last') + shape('sldNum', '2'),
    'ppt/slides/2.xml': shape('ctrTitle', 'Tea'),
    'ppt/slides/_rels/2.xml.rels': '<Relationship Type="x/notesSlide" Target="../notes.xml"/>',
    'ppt/notes.xml': shape('body', 'Smile'),
  });
  expect(await rowsOf('a.pptx', pptx)).toMatchObject([{ title: 'Tea', text: 'Smile\n\nLast' }]);
});

test('a book is read along its spine, unless it is locked', async () => {
  const book = {
    'META-INF/container.xml': '<rootfile full-path="b/a.opf"/>',
    'b/a.opf':
      '<dc:title>Tea</dc:title><item id="x" href="x%20y.html"/><item id="z" href="z.html"/><itemref idref="z"/><itemref idref="x"/>',
    'b/x y.html': '<html><head><title/></head><p>Second</p></html>',
    'b/z.html': '<p>First</p>',
  };
  expect(await rowsOf('a.epub', zipOf(book))).toMatchObject([{ title: 'Tea', text: 'First\n\nSecond' }]);
  const locked = zipOf({ ...book, 'META-INF/encryption.xml': '<CipherReference URI="b/z.html"/>' });
  await expect(rowsOf('a.epub', locked)).rejects.toThrow(/DRM/);
});

test('a PDF whose text layer is gibberish says so', async () => {
  expect((await readSample('garbled-text-layer.pdf')).warnings.join()).toMatch(/text layer .* cannot be read/);
});

test.each([
  'The quick survey showed why parking was hard for many of the staff. ',
  'Wszyscy ludzie rodzą się wolni i równi pod względem swej godności i swych praw. ',
  'Genir pawb yn rhydd ac yn gydradd â’i gilydd mewn urddas a hawliau. ',
  'Чай остыл, и никто этого не заметил. ',
])('%j is not gibberish', (text) => expect(isGarbled(text.repeat(20))).toBe(false));
