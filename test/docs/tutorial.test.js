import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';
import { clientOf } from '../support/server.js';
import { PAGES, replay, withoutTimings } from './replay.js';

/** Follows a page, and gives the trees that it served and a way to read the files that it wrote. */
async function follow(file) {
  const place = scratch();
  const shown = readFileSync(file, 'utf8');
  const served = [];
  const printed = await replay(shown, place, async (url) => {
    const { get } = clientOf(url);
    // The workspace starts empty, and each server comes after one more run.
    served.push(await get(`/runs/run-${served.length + 1}`));
  });
  expect(withoutTimings(printed), 'If the change is meant, run "npm run tutorial"').toBe(withoutTimings(shown));
  return { served, read: (name) => readFileSync(place.path(name), 'utf8') };
}

test("the README's commands and program print what it shows", async () => {
  const { served, read } = await follow(PAGES.readme);
  expect(served.map(({ nodes }) => nodes.length > 2)).toEqual([true, true]);
  expect(read('topics.csv')).toMatch(/App problems.*The app keeps crashing/);
}, 120_000);

test("the tutorial's commands print what it shows, and find what it tells", async () => {
  const { served, read } = await follow(PAGES.tutorial);
  expect(served[0].nodes.filter(({ mixed }) => mixed)).toMatchObject([
    { label: expect.stringContaining('fresh fruit'), terms: expect.arrayContaining(['expensive', 'cheaper']) },
  ]);
  const summary = read('summary.md');
  expect(summary).toContain('“App problems” is growing');
  expect(summary).toContain('“Refunds” has low score');
  expect(summary).toMatch(/slots?” stands out where area is Rural: .* or (2\.[5-9]|3\.[0-4]) times/);
}, 120_000);

test("an edit's id follows its topic, and a stale output is replaced", async () => {
  const stale = [
    '$ topictree run examples/answers.csv -k 9',
    '├─ t99 app (1)',
    '$ topictree edit answers rename t99 X',
  ];
  const printed = await replay(['```console', ...stale, '```'].join('\n'), scratch());
  expect(printed).not.toContain('t99');
  expect(printed).toContain('Renamed “app” to “X”');
});
