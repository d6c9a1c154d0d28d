import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, smallCorpus } from '../../support/corpora.js';

test('a script edits a run by document ids, undoes in another process, and refits', () => {
  const cli = commandLine();
  const { run, nodes } = cli.json('run', cli.write('small.jsonl', asJsonLines(smallCorpus())));
  const { topic } = cli.json('edit', run, 'create', '--document', 'd1', '--document', 'd2', '--name', 'Pair');
  expect(cli.json('show', run).nodes).toContainEqual(expect.objectContaining({ id: topic, label: 'Pair', size: 2 }));
  expect(cli.json('show', run, '--fitted').nodes).toEqual(nodes);
  expect(cli.output('edit', run, 'undo')).toBe('Undone: Made a topic of 2 documents.\n');
  expect(cli.json('refit', run, '-k', 2).nodes).toHaveLength(3);

  const refusal = (...args) => cli.run('edit', run, ...args);
  expect(refusal('assign', 't1', 'd99')).toMatchObject({ status: 2, stderr: expect.stringMatching(/id "d99"/) });
  expect(refusal('rename', 't1', 'two', 'words')).toMatchObject({ status: 2, stderr: expect.stringMatching(/Quote/) });
});
