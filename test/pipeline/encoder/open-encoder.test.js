import { Tokenizer } from '@huggingface/tokenizers';
import { expect, test } from 'vitest';
import { DEFAULT_ENCODERS, isAtHand } from '../../../pipeline/encoder/encoders.js';
import { openEncoder } from '../../../pipeline/encoder/open-encoder.js';
import { copiesOf } from '../../../pipeline/encoder/runtimes.js';
import { tokenIds } from '../../../pipeline/encoder/token-ids.js';
import { scratch } from '../../support/scratch.js';
import { writeTinyEncoder } from '../../support/tiny-encoder.js';

const told = { inform() {}, progress() {} };
const cosine = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);

function tiny(files = {}) {
  const { folder, write } = scratch();
  writeTinyEncoder(folder, [
    ['cat', 'dog'],
    ['bus', 'train'],
  ]);
  for (const [name, content] of Object.entries(files))
    write(name, Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return openEncoder(folder, told);
}

async function vectorsOf(encoder, texts, threads = 1) {
  const vectors = [];
  for await (const { from, dimensions, values } of encoder.encode(texts, threads))
    for (let at = 0; at < values.length; at += dimensions)
      vectors[from + at / dimensions] = [...values.subarray(at, at + dimensions)];
  return vectors;
}

const modules = (...types) =>
  types.map((type, at) => ({ path: `${at + 1}_${type}`, type: `sentence_transformers.models.${type}` }));

test('gives unit vectors in order, on any number of threads', async () => {
  const encoder = await tiny();
  const texts = Array.from({ length: 1500 }, (_, at) => ['cat', 'Dog', 'bus', ''][at % 4]);
  const vectors = await vectorsOf(encoder, texts, 2);
  const [cat, dog, bus, empty] = await vectorsOf(encoder, texts.slice(0, 4));
  expect(vectors).toEqual(texts.map((_, at) => [cat, dog, bus, empty][at % 4]));
  expect(cosine(empty, empty)).toBeCloseTo(1);
  expect(cosine(cat, dog)).toBeGreaterThan(cosine(cat, bus) + 0.5);
});

test('obeys the length, prompt, pooling and dense layer', async () => {
  const header = Buffer.from(JSON.stringify({ 'linear.weight': { dtype: 'F32', data_offsets: [0, 128] } }));
  const swapTwo = Float32Array.from({ length: 32 }, (_, at) => Number(at === 1 || at === 16));
  const encoder = await tiny({
    'modules.json': modules('Pooling', 'Dense', 'Normalize'),
    'sentence_bert_config.json': { max_seq_length: 4 },
    'config_sentence_transformers.json': { prompts: { query: 'cat ' }, default_prompt_name: 'query' },
    '1_Pooling/config.json': { pooling_mode_max_tokens: true },
    '2_Dense/config.json': { in_features: 16, out_features: 2, activation_function: 'torch.nn.Identity' },
    '2_Dense/model.safetensors': Buffer.concat([
      Buffer.from([header.length, 0, 0, 0, 0, 0, 0, 0]),
      header,
      Buffer.from(swapTwo.buffer),
    ]),
  });
  expect(encoder.countTokens('bus '.repeat(1000))).toBe(4);
  expect(encoder.digest).not.toBe((await tiny()).digest);
  const near = (value) => expect.closeTo(value, 0.7);
  expect(await vectorsOf(encoder, ['dog bus', 'bus bus'])).toEqual([
    [near(0), near(1)],
    [near(0.71), near(0.71)],
  ]);
});

test('refuses what it cannot follow or run', async () => {
  await expect(tiny({ 'modules.json': modules('LSTM') })).rejects.toThrow(/type LSTM.*--vectors/);
  await expect(tiny({ 'modules.json': modules('Pooling') })).rejects.toThrow(/pooling's config/);
  await expect(openEncoder(scratch().folder, told)).rejects.toThrow(/no ONNX file/);
  await expect(openEncoder('./no/such/folder', told)).rejects.toThrow(/not a folder/);
  await expect(vectorsOf(await tiny({ 'model.onnx': 'half' }), ['cat'])).rejects.toThrow(/model.onnx cannot be run/);
});

test('threads share a copy when memory is short', () => {
  expect(copiesOf('wasm', 23e6, 2)).toEqual({ copies: 2, threadsEach: 1 });
  expect(copiesOf('wasm', 23e6, 8)).toEqual({ copies: 4, threadsEach: 2 });
  expect(copiesOf('wasm', 118e6, 2)).toEqual({ copies: 1, threadsEach: 2 });
});

test('a unigram vocabulary cuts a text as the package does', () => {
  const vocab = ['<unk>', 'a', 'b', 'ab', 'abc', 'c', 'bca', '😀b'].map((piece, at) => [piece, -1 - at / 10]);
  const json = {
    added_tokens: [],
    normalizer: null,
    pre_tokenizer: null,
    post_processor: null,
    decoder: null,
    model: { type: 'Unigram', unk_id: 0, vocab },
  };
  const idsOf = tokenIds(scratch().write('tokenizer.json', JSON.stringify(json)), { maxTokens: 50, prompt: '' });
  expect(idsOf('abcabcaxx😀bab')).toEqual(new Tokenizer(json, {}).encode('abcabcaxx😀bab').ids);
});

test('the real English model knows a paraphrase, whatever else it encodes', async ({ skip }) => {
  const { name } = DEFAULT_ENCODERS.english;
  const absent = (reason) => (console.warn(`The real encoder is not tested: ${reason}`), skip());
  if (!isAtHand(name) && !process.env.TOPICTREE_TEST_DOWNLOAD) absent('set TOPICTREE_TEST_DOWNLOAD=1 to download it.');
  const encoder = await openEncoder(name, told).catch((error) => {
    if (!/cannot be reached|OFFLINE|answered|was cut/.test(error.message)) throw error;
    absent(error.message);
  });
  const texts = ['I was charged twice', 'There is a duplicate payment on my bill', 'The ward is noisy at night'];
  const [charged, duplicate, noisy] = await vectorsOf(encoder, texts);
  expect(cosine(charged, duplicate)).toBeGreaterThan(cosine(charged, noisy) + 0.3);
  expect(await vectorsOf(encoder, [texts[2]])).toEqual([noisy]);
  expect(encoder.countTokens('word '.repeat(999))).toBe(256);
}, 180_000);
