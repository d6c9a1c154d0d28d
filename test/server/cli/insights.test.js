import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv, seeded, themedCorpus } from '../../support/corpora.js';

const cli = commandLine(afterAll);
const records = themedCorpus({ each: 120 });
const [growing, disliked, northern] = [...new Set(records.map(({ label }) => label))];
let topicOf;

beforeAll(() => {
  const random = seeded(4);
  const rows = records.map(({ text, label }, at) => ({
    ticket: `T${at}`,
    date: `2024-0${1 + Math.floor(6 * random() ** (label === growing ? 0.3 : 1))}-1${at % 10}`,
    region: random() < (label === northern ? 0.7 : 0.2) ? 'North' : ['South', 'East'][at % 2],
    satisfaction: (label === disliked ? 1 : 3) + Math.floor(3 * random()),
    wt: label === growing ? 2 : 1,
    // A word that runs through every theme, and is the mark of one region.
    message: at % 40 === 0 ? 'no comment' : text,
  }));
  for (const [at, row] of rows.entries()) if (row.region === 'East' && at % 3 === 0 && at % 40) row.message += ' kiosk';
  cli.output('run', cli.write('tickets.csv', asCsv(rows)), '-k', 3);
  const { documents } = JSON.parse(cli.output('export', 'tickets', '--format', 'json'));
  topicOf = (theme) => documents.find((document, at) => records[at].label === theme && document.topic).topic;
});
const insights = (...flags) => {
  const found = cli.json('insights', 'tickets', ...flags);
  return { ...found, of: (theme) => found.topics.find(({ id }) => id === topicOf(theme)) };
};

test('with no flags, it finds what grows, what scores low, and who says it', () => {
  const { topics, of, answered, words } = insights();
  expect([answered, topics.length]).toEqual([351, 3]);
  expect(topics.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 4);
  expect(of(growing).trend.significant && of(growing).trend.low > 0).toBe(true);
  expect(of(disliked).score).toMatchObject({ column: 'satisfaction', mean: expect.closeTo(2, 0), significant: true });
  expect(of(northern).segments[0]).toMatchObject({ column: 'region', value: 'North', significant: true });
  expect(topics.map(({ quotes }) => new Set(quotes).size)).toEqual([3, 3, 3]);
  expect(words).toContainEqual(
    expect.objectContaining({ words: ['kiosk'], segments: [expect.objectContaining({ value: 'East' })] }),
  );
});

test('columns can be named or turned off, and weights weigh the shares', () => {
  const { of } = insights('--by', 'satisfaction', '--score', '', '--weight-column', 'wt');
  expect(of(growing)).toMatchObject({ score: null, share: expect.closeTo(0.5, 1) });
  expect(of(disliked).segments[0].column).toBe('satisfaction');
  expect(insights('--cut', 2).topics).toHaveLength(2);
});

test.each([
  [['--score', 'region'], /"region" holds .* not numbers/],
  [['--by', 'area'], /no column "area"/],
  [['--count', 'mentions'], /--themes/],
])('%j is refused with the cure', (flags, message) => {
  expect(cli.run('insights', 'tickets', ...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('the terminal, the summary and the workbook tell the same', async () => {
  const { of } = insights();
  const sentence = `“${of(disliked).label}” has low satisfaction: ${of(disliked).score.mean.toFixed(2)}`;
  expect(cli.output('insights', 'tickets')).toContain(sentence);
  const summary = cli.output('export', 'tickets', '--format', 'summary');
  expect(summary).toContain(sentence);
  expect([summary.match(/^> /gm).length, summary.includes('no comment')]).toEqual([9, false]);

  cli.output('export', 'tickets', '--out', 'out.xlsx');
  const sheets = Object.fromEntries((await readWorkbook(cli.path('out.xlsx'))).map(({ sheet, data }) => [sheet, data]));
  const cell = (sheet, heading) =>
    sheets[sheet].find(([id]) => id === of(northern).id)[sheets[sheet][0].indexOf(heading)];
  expect([cell('Insights', 'share'), cell('Insights', 'segment_value')]).toEqual([of(northern).share, 'North']);
  expect(cell('Cross-tabulations', 'region: North')).toBeGreaterThan(of(northern).size / 2);
});

test('junk is left out of the summary', () => {
  const { label, id } = insights().of(disliked);
  cli.output('edit', 'tickets', 'junk', id);
  expect(cli.output('export', 'tickets', '--format', 'summary')).not.toContain(`“${label}”`);
});
