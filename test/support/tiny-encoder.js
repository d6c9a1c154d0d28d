// A real ONNX model, which looks each token up in a table, with its tokenizer.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);

/** A protocol buffer, from pairs of a field's number in onnx.proto and its value. */
const message = (...fields) =>
  Buffer.concat(
    fields.flatMap(([number, value]) => {
      if (typeof value === 'number') return Buffer.from([...varint(number << 3), ...varint(value)]);
      const bytes = Buffer.from(value);
      return [Buffer.from([...varint((number << 3) | 2), ...varint(bytes.length)]), bytes];
    }),
  );

const [FLOAT, INT64] = [1, 7];

function valueInfo(name, type, sizes) {
  const shape = message(...sizes.map((size) => [1, message([typeof size === 'number' ? 1 : 2, size])]));
  return message([1, name], [2, message([1, message([1, type], [2, shape])])]);
}

function lookUpModel(table) {
  const [rows, dimensions] = [table.length, table[0].length];
  const weights = message(
    [1, rows],
    [1, dimensions],
    [2, FLOAT],
    [8, 'table'],
    [9, new Float32Array(table.flat()).buffer],
  );
  const graph = message(
    [1, message([1, 'table'], [1, 'input_ids'], [2, 'last_hidden_state'], [4, 'Gather'])],
    [2, 'tiny'],
    [5, weights],
    [11, valueInfo('input_ids', INT64, ['batch', 'tokens'])],
    [11, valueInfo('attention_mask', INT64, ['batch', 'tokens'])],
    [12, valueInfo('last_hidden_state', FLOAT, ['batch', 'tokens', dimensions])],
  );
  return message([1, 8], [7, graph], [8, message([2, 14])]);
}

const SPECIAL = ['[UNK]', '[CLS]', '[SEP]'];

const tokenizerOf = (tokens) => ({
  version: '1.0',
  added_tokens: SPECIAL.map((content, id) => ({ id, content, special: true, normalized: false })),
  normalizer: { type: 'BertNormalizer', clean_text: true, lowercase: true, strip_accents: false },
  pre_tokenizer: { type: 'BertPreTokenizer' },
  post_processor: { type: 'BertProcessing', cls: ['[CLS]', 1], sep: ['[SEP]', 2] },
  decoder: { type: 'WordPiece', prefix: '##' },
  model: {
    type: 'WordPiece',
    unk_token: '[UNK]',
    continuing_subword_prefix: '##',
    vocab: Object.fromEntries(tokens.map((token, id) => [token, id])),
  },
});

/** Words of one theme get nearby vectors, and unknown words count for little. Returns the folder. */
export function writeTinyEncoder(folder, themes) {
  let state = 1;
  const noise = (size) => ((state = (state * 48271) % 2147483647) / 2147483647 - 0.5) * size;
  const vector = (theme, spread) =>
    Array.from({ length: Math.max(16, themes.length) }, (_, at) => Number(at === theme) + noise(spread));
  const vectors = new Map(SPECIAL.map((token) => [token, vector(-1, 0.02)]));
  themes.forEach((words, theme) => words.forEach((word) => vectors.set(word.toLowerCase(), vector(theme, 0.2))));

  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'model.onnx'), lookUpModel([...vectors.values()]));
  writeFileSync(join(folder, 'tokenizer.json'), JSON.stringify(tokenizerOf([...vectors.keys()])));
  writeFileSync(join(folder, 'sentence_bert_config.json'), JSON.stringify({ max_seq_length: 64 }));
  return folder;
}
