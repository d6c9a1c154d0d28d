// From a name or a folder to an encoder that is ready for texts.
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { shortened, withCommas } from '../core/wording.js';
import { startCopies } from './copies.js';
import type { Told } from './download.js';
import { encodeTexts, threadsWorthStarting } from './encode-texts.js';
import { cachedRevision, hasSnapshot, isHubName, knowsModules, snapshotFolder } from './hub-cache.js';
import { borrowCopy } from './kept-copy.js';
import { filesIn, isFolder, requireModelFile, TOKENIZER } from './model-files.js';
import { PINNED_MODELS, pinnedModel } from './pinned-models.js';
import { copiesOf, nativeRuntimePath } from './runtimes.js';
import { MOST_TOKENS, plainSettings, readSettings, type Settings } from './settings.js';

export interface Encoder {
  /** As the user would give it again: a hub name, or a folder's absolute path. */
  name: string;
  /** Of the model file, tokenizer, pooling and length: equal digests give interchangeable vectors. */
  digest: string;
  runtime: 'native' | 'wasm';
  maxTokens: number;
  /** As encoded, after truncation. */
  countTokens(text: string): number;
  /**
   * Unit vectors in the order of the texts, a small batch at a time. Threads and the model start only here, and end
   * when the loop is left.
   */
  encode(texts: string[], threads: number): AsyncIterable<{ from: number; dimensions: number; values: Float32Array }>;
  /** The same encoder, for a few texts now and then: one copy of its model stays loaded for some idle minutes. */
  keptLoaded(): Encoder;
}

async function locate(name: string, told: Told): Promise<{ name: string; folder: string }> {
  const isPinned = pinnedModel(name) !== undefined;
  if (!isPinned && isFolder(name)) return { name: resolve(name), folder: resolve(name) };
  if (!isPinned && existsSync(name))
    throw new InputError(`The encoder ${name} is a file. Give the folder that holds the ONNX file and ${TOKENIZER}.`);
  if (!isHubName(name))
    throw new InputError(
      `The encoder "${name}" is not a folder, nor a name on the Hugging Face hub such as intfloat/e5-small-v2.`,
      cure`Check ${flag('encoder')}.`,
    );
  const revision = cachedRevision(name);
  if (revision && hasSnapshot(name) && (isPinned || knowsModules(name, revision)))
    return { name, folder: snapshotFolder(name, revision) };
  const { download } = await import('./download.js');
  return { name, folder: await download(name, told) };
}

async function checksumOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

function settingsOf(name: string, folder: string, modelChecksum: string, told: Told): Settings {
  const pinned = pinnedModel(name);
  if (pinned) return plainSettings(pinned.maxTokens);
  const settings = readSettings(folder);
  if (!settings.poolings.length) {
    const broughtByHand = PINNED_MODELS.find(({ files }) => files[1].sha256 === modelChecksum);
    if (broughtByHand && !existsSync(join(folder, 'sentence_bert_config.json')))
      return plainSettings(broughtByHand.maxTokens);
    if (name !== folder)
      told.inform(`The encoder ${name} names no pooling, so unless it pools by itself the mean is used.`);
  }
  if (settings.maxTokens > MOST_TOKENS)
    told.inform(
      `The encoder ${name} reads only the first ${withCommas(MOST_TOKENS)} tokens of a text here, to bound memory.`,
    );
  return { ...settings, maxTokens: Math.min(settings.maxTokens, MOST_TOKENS) };
}

async function inspect(name: string, folder: string, told: Told) {
  const files = pinnedModel(name)?.files ?? [{ path: TOKENIZER }, { path: requireModelFile(name, filesIn(folder)) }];
  const paths = files.map(({ path }) => join(folder, path));
  const checksums = await Promise.all(paths.map(checksumOf));
  const damaged = files.findIndex(({ sha256 }, at) => sha256 && sha256 !== checksums[at]);
  if (damaged >= 0)
    throw new InputError(`${paths[damaged]} has the wrong checksum. Delete it, and it is downloaded again.`);
  const settings = settingsOf(name, folder, checksums[1], told);
  const digest = createHash('sha256')
    .update(JSON.stringify([checksums, settings]))
    .digest('hex');
  return { tokenizerPath: paths[0], modelPath: paths[1], settings, digest };
}

/** Downloads it if need be. It loads no runtime, so it is quick when every vector is stored already. */
export async function openEncoder(nameOrFolder: string, told: Told): Promise<Encoder> {
  const { name, folder } = await locate(nameOrFolder, told);
  const [{ tokenizerPath, modelPath, settings, digest }, { tokenIds }] = await Promise.all([
    inspect(name, folder, told).catch((error: NodeJS.ErrnoException) => {
      throw error.syscall
        ? new InputError(`The encoder in ${folder} cannot be read (${error.code}). Check its permissions.`)
        : error;
    }),
    import('./token-ids.js'),
  ]);
  const idsOf = tokenIds(tokenizerPath, settings);
  const nativePath = nativeRuntimePath();
  const runtime = nativePath ? 'native' : 'wasm';
  const explain = ({ message }: Error) =>
    new InputError(
      `The model ${modelPath} cannot be run: ${shortened(message.replace(/\s+/g, ' ').replace(/\W+$/, ''), 300)}. Bring the file again, or choose another encoder.` +
        (nativePath ? ' If onnxruntime-node is at fault, set TOPICTREE_RUNTIME=wasm.' : ''),
    );

  async function* encode(texts: string[], threads: number, isKept: boolean) {
    if (!texts.length) return;
    const { copies, threadsEach } = copiesOf(
      runtime,
      statSync(modelPath).size,
      threadsWorthStarting(texts, idsOf, threads),
    );
    const plan = { modelPath, nativePath, head: settings, threads: threadsEach };
    const started = isKept ? borrowCopy(plan, digest) : startCopies(plan, copies);
    try {
      yield* encodeTexts(texts, idsOf, started.copies, explain);
    } finally {
      await started.stop();
    }
  }

  const encoder = (isKept: boolean): Encoder => ({
    name,
    digest,
    runtime,
    maxTokens: settings.maxTokens,
    countTokens: (text) => idsOf(text).length,
    encode: (texts, threads) => encode(texts, threads, isKept),
    keptLoaded: () => encoder(true),
  });
  return encoder(false);
}
