// What can be known of an encoder without loading it.
import { hasSnapshot } from './hub-cache.js';
import { copiesOf, nativeRuntimePath, type Runtime } from './runtimes.js';
import { isFolder, modelFileOf, filesIn, TOKENIZER } from './model-files.js';
import { ENGLISH, MULTILINGUAL, pinnedModel, type PinnedModel } from './pinned-models.js';

export interface DefaultEncoder {
  name: string;
  /** The size of the download. */
  bytes: number;
  /** The time for a token, relative to the English one. */
  cost: number;
}

const described = ({ name, files }: PinnedModel, cost: number): DefaultEncoder => ({
  name,
  bytes: files.reduce((sum, { bytes = 0 }) => sum + bytes, 0),
  cost,
});

export const DEFAULT_ENCODERS: { english: DefaultEncoder; multilingual: DefaultEncoder } = {
  english: described(ENGLISH, 1),
  multilingual: described(MULTILINGUAL, 2),
};

/** Whether it can be used with no download. */
export function isAtHand(name: string): boolean {
  if (pinnedModel(name) || !isFolder(name)) return hasSnapshot(name);
  const files = filesIn(name);
  return files.includes(TOKENIZER) && modelFileOf(files) !== undefined;
}

export const runtimeAtHand = (): Runtime => (nativeRuntimePath() ? 'native' : 'wasm');

/** Of the English model, on one core. */
const TOKENS_A_SECOND = { wasm: 1500, native: 4800 };
const SECONDS_TO_START = 2;

/** A rough figure, for hints. An unknown model is taken to be like the larger default. */
export function expectedSeconds(name: string, tokens: number, threads: number, runtime = runtimeAtHand()): number {
  const { cost, bytes } = name === ENGLISH.name ? DEFAULT_ENCODERS.english : DEFAULT_ENCODERS.multilingual;
  const { copies, threadsEach } = copiesOf(runtime, bytes, threads);
  // Threads that share a text gain less than copies do.
  return SECONDS_TO_START + (tokens * cost) / (TOKENS_A_SECOND[runtime] * copies * Math.sqrt(threadsEach));
}
