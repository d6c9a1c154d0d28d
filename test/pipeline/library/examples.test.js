import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { asCsv, smallCorpus } from '../../support/corpora.js';
import { scratch } from '../../support/scratch.js';

/** What a page's first example prints, with these records as answers.csv. */
function runExample(page, records) {
  const [, code] = /```js\r?\n(.*?)```/s.exec(readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8'));
  const { folder, write } = scratch();
  write('answers.csv', asCsv(records));
  const script = write('example.mjs', code.replace("'topictree'", JSON.stringify(builtFile('pipeline/index.js'))));
  return execFileSync(process.execPath, [script], { cwd: folder, encoding: 'utf8' });
}

test("the library page's example prints a tree of five leaves, and classifies", () => {
  const printed = runExample('api.md', smallCorpus());
  expect(printed.match(/ \d+$/gm)).toHaveLength(9);
  expect(printed).toContain("status: 'empty'");
});

test('the worked method finds three themes, and sets strays aside', () => {
  const strays = Array.from({ length: 3 }, (_, at) => ({ id: `s${at}`, text: 'wool needle stitch', label: '' }));
  const sorted = smallCorpus().toSorted((a, b) => a.label.localeCompare(b.label));
  const measures = JSON.parse(runExample('methods.md', [...sorted, ...strays]));
  expect(measures).toMatchObject({ leaves: 3, accuracy: 1, outliers: 3 / 63 });
});
