import { expect, onTestFinished, test } from 'vitest';
import { Workspace } from '../../../data/workspace.js';
import { buildIndex } from '../../../pipeline/search/build-index.js';
import { findDocuments, findInParts } from '../../../pipeline/search/find.js';
import { parseQuery } from '../../../pipeline/search/query.js';
import { languageOf } from '../../../server/actions/browse/derived.js';
import { startIndexing } from '../../../server/actions/browse/search-index.js';
import { openRun } from '../../../server/actions/open-run.js';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, themedCorpus } from '../../support/corpora.js';

test("an index made in parts on threads finds what the exported page's index finds, and tells its progress", async () => {
  const extras = ['Zürich’s cafés', '我在北京大学学习', 'COVID-19 cases', '', 'cases of covid'];
  const texts = themedCorpus({ each: 701, words: 5 }).map(({ text }, at) => `${text} ${extras[at % 5]}`);
  const cli = commandLine();
  cli.output('run', cli.write('texts.jsonl', asJsonLines(texts.map((text) => ({ text })))), '-k', 3);
  const workspace = new Workspace(cli.db);
  onTestFinished(() => workspace.close());
  const opened = openRun(workspace, workspace.runs.get(1));

  const indexing = startIndexing(opened, 2);
  expect(indexing.done()).toBeLessThan(1);
  const parts = await indexing.parts;
  expect(indexing.done()).toBe(1);

  const { keys } = languageOf(opened);
  const whole = buildIndex(
    texts.map((text) => [text]),
    keys,
  );
  for (const query of ['zurich', '大学', '"covid 19"', 'case covid', texts.at(-1)].map(parseQuery)) {
    const found = findInParts(parts, query, keys);
    expect(found).toContain(1);
    expect(found).toEqual(findDocuments(whole, query, keys));
  }
});
