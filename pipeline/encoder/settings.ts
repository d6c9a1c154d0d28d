// How a model is to be used, from the files that sentence-transformers saves beside it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { MODULES, TOKENIZER } from './model-files.js';
import { POOLINGS, type Head, type Layer, type Pooling } from './pooling.js';

export interface Settings extends Head {
  maxTokens: number;
  prompt: string;
  lowerCase: boolean;
}

export const plainSettings = (maxTokens: number): Settings => ({
  maxTokens,
  prompt: '',
  lowerCase: false,
  poolings: ['mean'],
  layers: [],
});

/** Attention's memory grows with the square of the length. */
export const MOST_TOKENS = 1024;
const USUAL_TOKENS = 512;

type Json = Record<string, unknown>;

/** A file that is missing says nothing. */
export function readJson(path: string): Json {
  if (!existsSync(path)) return {};
  try {
    return Object(JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''))) as Json;
  } catch {
    throw new InputError(`${path} cannot be read as JSON. Bring the encoder's file again.`);
  }
}

const unsupported = (folder: string, what: string) =>
  new InputError(
    `The encoder in ${folder} ${what}, which topictree cannot follow.`,
    cure`Choose another, or give its vectors with ${flag('vectors')}.`,
  );

const POOLING_FLAGS = {
  cls_token: 'cls',
  max_tokens: 'max',
  mean_tokens: 'mean',
  mean_sqrt_len_tokens: 'mean_sqrt_len_tokens',
  weightedmean_tokens: 'weightedmean',
  lasttoken: 'lasttoken',
};

function poolingsOf(folder: string, config: Json): Pooling[] {
  const flagged = Object.entries(POOLING_FLAGS).flatMap(([flag, mode]) => (config[`pooling_mode_${flag}`] ? mode : []));
  const modes = [(config.pooling_mode as string | string[] | undefined) ?? flagged].flat();
  if (!modes.length)
    throw new InputError(
      `The encoder in ${folder} lacks its pooling's config.json, or that names no pooling. Bring the whole folder.`,
    );
  const unknown = modes.find((mode) => !Object.hasOwn(POOLINGS, mode));
  if (unknown !== undefined) throw unsupported(folder, `pools by "${unknown}"`);
  return modes as Pooling[];
}

/** The 32-bit tensors of a safetensors file: the length of a JSON header, the header, and the bytes. */
function readTensors(path: string): Record<string, Float32Array | undefined> {
  try {
    const file = readFileSync(path);
    const start = 8 + Number(file.readBigUInt64LE(0));
    const header = JSON.parse(file.toString('utf8', 8, start)) as Record<
      string,
      { dtype?: string; data_offsets: number[] }
    >;
    const tensors = Object.entries(header).filter(([, { dtype }]) => dtype === 'F32');
    const floats = ([from, to]: number[]) =>
      new Float32Array(new Uint8Array(file.subarray(start + from, start + to)).buffer);
    return Object.fromEntries(tensors.map(([name, tensor]) => [name, floats(tensor.data_offsets)]));
  } catch {
    return {};
  }
}

function denseLayer(folder: string, path: string): Layer {
  const config = readJson(join(folder, path, 'config.json'));
  const { 'linear.weight': weights, 'linear.bias': bias } = readTensors(join(folder, path, 'model.safetensors'));
  const outputs = Number(config.out_features);
  if (weights?.length !== outputs * Number(config.in_features) || (config.bias && bias?.length !== outputs))
    throw unsupported(folder, `has a dense layer without whole 32-bit weights in ${path}/model.safetensors`);
  const activation = lastName(config.activation_function ?? 'Tanh');
  if (activation !== 'Tanh' && activation !== 'Identity') throw unsupported(folder, `has the activation ${activation}`);
  if (config.use_residual) throw unsupported(folder, 'has a residual dense layer');
  return { weights, bias: bias ?? new Float32Array(outputs), activation };
}

const lastName = (dotted: unknown) => String(dotted).split('.').at(-1);

function modulesOf(folder: string): { type?: string; path: string }[] {
  const listed = Object.values(readJson(join(folder, MODULES))).map((module) => Object(module) as Json);
  if (listed.length) return listed.map(({ type, path }) => ({ type: lastName(type), path: String(path) }));
  if (existsSync(join(folder, '2_Dense')))
    throw new InputError(`The encoder in ${folder} lacks its ${MODULES}. Bring the whole folder.`);
  return existsSync(join(folder, '1_Pooling')) ? [{ type: 'Pooling', path: '1_Pooling' }] : [];
}

const isLength = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) > 2 && Number(value) < 1e9;

function lengthOf(folder: string, stated: unknown): number {
  if (isLength(stated)) return stated;
  const { max_position_embeddings: positions, model_type: type } = readJson(join(folder, 'config.json'));
  // These number their positions from two.
  const reserved = /roberta|mpnet|camembert/.test(String(type)) ? 2 : 0;
  const limits = [readJson(join(folder, 'tokenizer_config.json')).model_max_length, Number(positions) - reserved];
  if (limits.some(isLength)) return Math.min(...limits.filter(isLength));
  const { max_length: cut } = Object(readJson(join(folder, TOKENIZER)).truncation) as Json;
  return isLength(cut) ? cut : USUAL_TOKENS;
}

/** `poolings` is empty where the folder states none. */
export function readSettings(folder: string): Settings {
  const transformer = readJson(join(folder, 'sentence_bert_config.json'));
  const whole = readJson(join(folder, 'config_sentence_transformers.json'));
  const prompts = Object(whole.prompts) as Record<string, string | undefined>;
  const settings: Settings = {
    maxTokens: lengthOf(folder, transformer.max_seq_length),
    prompt: prompts[String(whole.default_prompt_name)] ?? '',
    lowerCase: transformer.do_lower_case === true,
    poolings: [],
    layers: [],
  };
  for (const { type, path } of modulesOf(folder)) {
    if (type === 'Pooling') {
      const config = readJson(join(folder, path, 'config.json'));
      if (settings.prompt && config.include_prompt === false) throw unsupported(folder, 'pools without its prompt');
      settings.poolings = poolingsOf(folder, config);
    } else if (type === 'Dense') settings.layers.push(denseLayer(folder, path));
    else if (type === 'Normalize') settings.layers.push('normalise');
    else if (type !== 'Transformer') throw unsupported(folder, `has a module of the type ${type}`);
  }
  // Every vector ends at unit length anyway.
  if (settings.layers.at(-1) === 'normalise') settings.layers.pop();
  if (isLength(whole.truncate_dim)) settings.dimensions = whole.truncate_dim;
  return settings;
}
