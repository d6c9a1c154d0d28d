import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { afterEach, expect, test, vi } from 'vitest';
import { chatModelAt } from '../../../pipeline/chat/chat-model.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { nameRun } from '../../../server/actions/edit/name-run.js';
import { findRun } from '../../../server/actions/names.js';
import { reportRun } from '../../../server/actions/show.js';
import { chatServer, naming, saying } from '../../support/chat-server.js';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, smallCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';
import { scratchWorkspace } from '../../support/workspace.js';

const KEY = 'sk-not-a-real-key';
const AT_ONCE = { 'retry-after': '0' };
afterEach(() => vi.unstubAllEnvs());

async function fitted() {
  const { workspace, context, fitDocuments } = scratchWorkspace();
  const { run } = await fitDocuments(smallCorpus(), { k: 3 });
  const nodes = () => reportRun(workspace, findRun(workspace, run)).nodes;
  const leaves = () => nodes().filter(({ id }) => !nodes().some(({ parent }) => parent === id));
  const name = ({ url }) =>
    nameRun(findRun(workspace, run), chatModelAt(url, 'tiny'), {
      ...context,
      edit: (request) => editRun(workspace, request),
    });
  return { run, db: workspace.file, nodes, leaves, name, edit: (edit) => editRun(workspace, { run, edit }) };
}

test('the command tells what it sends, sends just that, keeps no key, and is one edit', async () => {
  vi.stubEnv('OPENAI_API_KEY', KEY);
  const [cli, chat] = [commandLine(), await chatServer()];
  const { run, nodes } = cli.json('run', cli.write('small.jsonl', asJsonLines(smallCorpus())), '-k', 3);
  const args = ['name', run, '--url', chat.url, '--chat-model', 'tiny'];
  const dry = cli.json(...args, '--dry-run');
  const child = cli.start(...args);
  const [out, said, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);

  expect(status).toBe(0);
  expect(chat.requests).toHaveLength(dry.questions.length);
  const [first] = chat.requests;
  expect(first).toMatchObject({ path: '/v1/chat/completions', model: 'tiny' });
  expect(first.headers.authorization).toBe(`Bearer ${KEY}`);
  expect(first.messages.map(({ content }) => content)).toEqual([dry.instructions, dry.questions[0].question]);
  const sent = chat.requests.flatMap(({ messages }) => messages[1].content.split('its texts:\n')[1].split('\n'));
  expect(said).toContain(`${new Set(sent).size} texts will be sent to ${chat.host}`);
  expect(out + said + readFileSync(cli.db, 'latin1')).not.toContain(KEY);
  expect(cli.json('show', run).nodes).toContainEqual(
    expect.objectContaining({ label: 'Name 1', description: 'All about Name 1.' }),
  );
  cli.output('edit', run, 'undo');
  expect(cli.json('show', run).nodes).toEqual(nodes);
  expect(cli.run('serve', '--url', chat.url)).toMatchObject({ status: 2, stderr: expect.stringMatching(/both/) });
});

test('children come first, typed names stay, and a second naming replaces the first', async () => {
  const [{ leaves, nodes, name, edit }, chat] = [await fitted(), await chatServer()];
  const [typed, branch] = leaves().map(({ id }) => id);
  const node = (topic) => nodes().find(({ id }) => id === topic);
  edit({ edit: 'rename', topic: typed, label: 'Mine' });
  edit({ edit: 'split', topic: branch });
  const { names } = await name(chat);
  const at = names.findIndex(({ topic }) => topic === branch);
  const children = nodes().filter(({ parent }) => parent === branch);
  expect(children).toHaveLength(2);
  for (const { description } of children) expect(chat.requests[at].messages[1].content).toContain(description);

  await name(chat);
  expect(node(branch).label).toBe(`Name ${names.length + at + 1}`);
  expect(node(typed).label).toBe('Mine');
  edit({ edit: 'rename', topic: branch, label: '' });
  expect(node(branch).description).toBeUndefined();
});

test('unusable, taken and banned names, and the key, leave the old name', async () => {
  vi.stubEnv('OPENAI_API_KEY', KEY);
  const { leaves, name, edit } = await fitted();
  edit({ edit: 'ban', word: 'comet' });
  const replies = [saying('No.'), naming('Bright comets'), naming('Fine', KEY), naming('Same'), naming('same')];
  const chat = await chatServer((number) => replies[number - 1] ?? { body: null });
  const before = leaves();
  await expect(name(chat)).rejects.toThrow(/nothing was changed/);
  expect(leaves()).toEqual(before);
  const { names, kept } = await name(chat);
  expect(names).toMatchObject([{ label: 'Same' }]);
  for (const { topic, label } of kept) expect(leaves()).toContainEqual(expect.objectContaining({ id: topic, label }));
  expect(kept).toHaveLength(2);
});

test('a busy server is asked again, one that refuses settings is asked plainly, and a failure loses no name', async () => {
  const { leaves, name } = await fitted();
  const chat = await chatServer((number, { response_format }) => {
    if (response_format) return { status: [429, 503][number - 1] ?? 400, headers: AT_ONCE };
    return number > 5 ? { status: 500, headers: AT_ONCE } : undefined;
  });
  await expect(name(chat)).rejects.toThrow(/answered 500.*Named 2 topics/);
  expect(chat.requests).toHaveLength(10);
  expect(leaves().map(({ label }) => label)).toEqual(expect.arrayContaining(['Name 4', 'Name 5']));
});

test('a wrong key, spent credit and a redirect end it at once, and no message has the key', async () => {
  vi.stubEnv('OPENAI_API_KEY', KEY);
  const [{ name }, other] = [await fitted(), await chatServer()];
  for (const [answer, cure] of [
    [{ status: 401, body: { error: { message: KEY.slice(0, 10) } } }, /401\. Check the key/],
    [{ status: 429, body: { error: { type: 'insufficient_quota', message: KEY } } }, /429\. Check the account/],
    [{ status: 404, body: { error: 'no such model' } }, /no such model.*--chat-model/],
    [{ status: 307, headers: { location: `${other.url}/chat/completions` } }, /redirect/],
  ]) {
    const chat = await chatServer(() => answer);
    await expect(name(chat)).rejects.toThrow(cure);
    expect(chat.requests).toHaveLength(1);
  }
  expect(other.requests).toEqual([]);
});

test('a name that is typed while the model works stays', async () => {
  const { leaves, name, edit } = await fitted();
  const [{ id: topic }] = leaves();
  const chat = await chatServer((number) => void (number === 3 && edit({ edit: 'rename', topic, label: 'Mine' })));
  expect((await name(chat)).summary).toBe('Named 2 topics with tiny');
  expect(leaves()[0].label).toBe('Mine');
});

test('a server names only with the address that it was started with, and can be stopped', async () => {
  const [{ run, db, nodes }, chat] = [await fitted(), await chatServer(() => new Promise(() => {}))];
  const path = `/runs/${run}/naming`;
  const without = await startServer({ db });
  expect(await without.get(path)).toEqual({ offer: null, work: null });
  await expect(without.post(path, { revision: 0 })).rejects.toThrow(/no chat model/);

  const [server, before] = [await startServer({ db, chat: chatModelAt(chat.url, 'tiny') }), nodes()];
  await expect(server.post(path, { revision: 0, url: chat.url })).rejects.toThrow(/400/);
  await expect(server.post(path, { revision: 9 })).rejects.toThrow(/409/);
  expect(await server.post(path, { revision: 0 })).toMatchObject({ offer: { topics: 3 }, work: { state: 'running' } });
  await expect(server.post(path, { revision: 0 })).rejects.toThrow(/already/);
  await expect.poll(() => chat.requests.length).toBe(1);
  expect((await server.ask('DELETE', path)).body.work).toBeNull();
  expect(nodes()).toEqual(before);
});
