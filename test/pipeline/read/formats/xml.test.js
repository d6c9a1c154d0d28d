import { expect, test } from 'vitest';
import { readFiles } from '../../../support/read-files.js';

const read = (xml) => readFiles({ 'a.xml': xml });

test('each repeated record is a row', async () => {
  const item = (id) =>
    `<item id="${id}"><about><title>On <i>tea</i></title></about><tag>a</tag><tag>b</tag><body><![CDATA[<p>Hot &amp; sweet</p>]]></body></item>`;
  const { rows } = await read(`<rss><channel><title>Feed</title>${item(1)}${item(2)}</channel></rss>`);
  expect(rows).toEqual(['1', '2'].map((id) => ({ id, title: 'On tea', tag: 'a; b', body: 'Hot & sweet' })));
});

test('records in a few groups keep their group', async () => {
  const group = (name) => `<site name="${name}">${'<row Text="The tea was cold"/>'.repeat(6)}</site>`;
  const { rows } = await read(`<all>${group('a')}${group('b')}</all>`);
  expect(rows).toHaveLength(12);
  expect(rows[6]).toEqual({ Text: 'The tea was cold', 'site.name': 'b' });
});

test("PubMed's records are analysed without their journal", async () => {
  const article =
    '<Journal><Title>Tea Letters</Title></Journal><ArticleTitle>On tea</ArticleTitle><Abstract><AbstractText>Hot.</AbstractText></Abstract>';
  const record = (id) =>
    `<PubmedArticle><MedlineCitation><PMID>${id}</PMID><Article>${article}</Article></MedlineCitation></PubmedArticle>`;
  const { documents } = await read(`<PubmedArticleSet>${record(91)}${record(92)}</PubmedArticleSet>`);
  expect(documents).toMatchObject(['91', '92'].map((id) => ({ id, text: 'On tea\nHot.' })));
});

test('a text in paragraphs is one document', async () => {
  const { rows } = await read('<TEI><title>Tea</title><body><p>It is <hi>hot</hi>.</p><p>Wait.</p></body></TEI>');
  expect(rows).toMatchObject([{ title: 'Tea', text: 'It is hot.\n\nWait.' }]);
});

test('a file that is cut short says so', async () => {
  expect((await read('<a><b>Some tea</b><b>More tea</b><b>No')).warnings.join()).toContain('cut short');
});
