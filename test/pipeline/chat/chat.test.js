import { expect, test } from 'vitest';
import { waitBeforeRetry } from '../../../pipeline/chat/chat-client.js';
import { chatModelAt } from '../../../pipeline/chat/chat-model.js';
import { readReply } from '../../../pipeline/chat/reply.js';

test.each([
  ['{"name":"Late buses","description":"They come {late}."}', 'Late buses', 'They come {late}.'],
  ['Sure!\n```json\n{"name": "“Late buses”"}\n```', 'Late buses'],
  ['<think>{"name":"No"}</think>{"name":"Late buses.","description":7}', 'Late buses'],
  ['**Name:** Late buses\nDescription: They come late.', 'Late buses', 'They come late.'],
  ['{"name":"Late\\n\\u0007\\u202ebuses"}', 'Late buses'],
  ['{"name":"バスの遅れ"}', 'バスの遅れ'],
])('reads %j', (reply, label, description) => expect(readReply(reply)).toEqual({ label, description }));

test.each([
  '',
  'I cannot help with that.',
  '{"name":"Cut of',
  '{"name":["a"]}',
  '{"name":"…"}',
  '<think>{"name":"No"}',
  JSON.stringify({ name: 'word '.repeat(11) }),
])('finds no name in %j', (reply) => expect(readReply(reply)).toBeUndefined());

test('completes an address, and refuses one with a secret', () => {
  for (const given of ['', '/', '/v1/', '/v1/chat/completions'])
    expect(chatModelAt(`http://localhost:1${given}`, 'm').url.href).toBe('http://localhost:1/v1/chat/completions');
  expect(() => chatModelAt('localhost:1', 'm')).toThrow(/http:\/\//);
  for (const given of ['http://me:pw@localhost', 'http://localhost?api-key=pw'])
    expect(() => chatModelAt(given, 'm')).toThrow(/OPENAI_API_KEY/);
});

test('waits as long as the server asks, and otherwise longer each time', () => {
  expect(waitBeforeRetry({ 'retry-after': '7' }, 1)).toBe(7000);
  expect(waitBeforeRetry({ 'retry-after': '7', 'retry-after-ms': '20' }, 1)).toBe(20);
  expect(waitBeforeRetry({ 'retry-after': new Date(Date.now() + 90_000).toUTCString() }, 1)).toBeGreaterThan(60_000);
  expect(waitBeforeRetry({ 'retry-after': 'soon' }, 3)).toBeGreaterThan(3 * waitBeforeRetry({}, 1));
});
