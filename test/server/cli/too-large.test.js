import { expect, onTestFinished, test, vi } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv, smallCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';

/** The processes that a test starts from now on get a heap that small inputs are too large for. */
function useSmallHeap() {
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=72');
  onTestFinished(() => void vi.unstubAllEnvs());
}

const lines = (length, line) => Array.from({ length }, (_, at) => `${line(at)}\n`).join('');
const manyWords = lines(400, (row) => lines(100, (at) => `w${row}x${at}`).replaceAll('\n', ' '));
const texts = (length, text) => lines(length, (at) => JSON.stringify({ text: text(at) }));

test.each([
  ['words.txt', () => manyWords, [], /first [\d,]+ different words .* --text/],
  ['books.jsonl', () => texts(9, () => 'red fox '.repeat(40_000)), [], /documents of [\d,]+ characters .* --passages/],
  [
    'long.jsonl',
    () => texts(3, (at) => `red fox w${at}. `.repeat(15_000)),
    ['--phrases'],
    /phrases of [\d,]+ .* --phrases/,
  ],
])('%s is refused in one line with its size and the cure, and nothing is stored', (name, content, flags, message) => {
  useSmallHeap();
  const cli = commandLine();
  const { status, stderr } = cli.run('run', cli.write(name, content()), '-k', 2, '--quiet', ...flags);
  expect(stderr).toMatch(/^error: .* Node's heap of \d+ MB\. .*--max-old-space-size=\d+\.\n$/);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(cli.output('list')).not.toContain(name.split('.')[0]);
});

test('a corpus whose classes would fill the heap is streamed, and refused where it cannot be', () => {
  const roomy = commandLine();
  const file = roomy.write('pets.csv', `text,label\n${lines(40_000, (at) => (at % 2 ? 'red fox,a' : 'old dog,b'))}`);
  roomy.output('ingest', file);
  useSmallHeap();
  const cli = commandLine();
  const { streamed, scores } = cli.json('run', 'pets', '--db', roomy.db, '-k', 2, '--memory', 250);
  expect([streamed, scores.nmi]).toEqual([{ memory: 250, sample: 20_000 }, 1]);
  const { stderr } = cli.run('compare', 'pets', '--db', roomy.db, '--quiet');
  expect(stderr).toMatch(/^error: 40,000 documents would not fit/);
});

test('a job that is too large says the same, and the next one runs in that heap', async () => {
  useSmallHeap();
  const server = await startServer();
  await expect(server.fit({ 'words.txt': manyWords }, { k: 2 })).rejects.toThrow(/different words .* heap of \d+ MB/);
  await server.fit({ 'small.csv': asCsv(smallCorpus()) }, { k: 3 });
  expect((await server.get('/corpora')).corpora.map(({ name }) => name)).toEqual(['small']);
});
