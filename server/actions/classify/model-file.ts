// A line that names the format and its version, then, gzipped, a line of JSON and the arrays that it lists.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { endianness } from 'node:os';
import { promisify } from 'node:util';
import { gunzipSync, gzip } from 'node:zlib';
import { InputError } from '../../../pipeline/core/errors.js';
import { quotingOnly } from '../../../pipeline/core/topic-tree.js';
import { withLevels } from '../../../pipeline/layout/older-levels.js';
import type { OpenRun } from '../open-run.js';
import { checkedModel, type ModelHeader } from './model-checks.js';
import { modelOf, type RunModel } from './run-model.js';

/** Raise it when the layout changes, or when the same analysis would give a text other terms. */
const VERSION = 3;
const FIRST_LINE = /^topictree model (\d{1,6})\r?\n/;
const MAX_BYTES = 2 ** 30;

const ARRAYS = {
  idf: Float64Array,
  starts: Uint32Array,
  holders: Uint32Array,
  sums: Float32Array,
  mean: Float32Array,
  components: Float32Array,
  leafMeaning: Float32Array,
};
type ArrayName = keyof typeof ARRAYS;
const ARRAY_NAMES = Object.keys(ARRAYS) as ArrayName[];

export async function exportModel(opened: OpenRun): Promise<Iterable<string | Uint8Array>> {
  const { idf, sums, meaning, ...plain } = modelOf(opened);
  const { mean, components } = meaning?.space ?? {};
  const arrays = { idf, ...sums, holders: sums.leafIndices, mean, components, leafMeaning: meaning?.leaves.values };
  const names = ARRAY_NAMES.filter((name) => arrays[name]);
  const header: ModelHeader = {
    about: 'Topics for "topictree classify". The arrays follow this line in the order listed, little-endian.',
    arrays: names.map((name) => ({ name, type: ARRAYS[name].name, length: arrays[name]!.length })),
    ...plain,
    // A model is passed on without the documents.
    topics: plain.topics.map((topic) => quotingOnly(topic, () => false)),
    meaning: meaning && {
      encoder: meaning.encoder,
      digest: meaning.digest,
      dimensions: meaning.space.dimensions,
      weight: meaning.space.weight,
    },
  };
  const bytes = names.map((name) => inFileOrder(arrays[name]!.slice()));
  const body = Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...bytes]);
  // The lowest that will do, so that an older release reads what it can, and refuses the rest.
  const version = meaning ? VERSION : plain.analysis.rules === undefined ? 1 : 2;
  return [`topictree model ${version}\n`, await promisify(gzip)(body)];
}

export function readModel(path: string): RunModel {
  const [line, version] = FIRST_LINE.exec(startOf(path)) ?? [];
  if (line === undefined) {
    throw new InputError(
      `${path} is not a model file. Give a run, or a file from "topictree export <run> --format model", and then the documents.`,
    );
  }
  if (Number(version) > VERSION) {
    throw new InputError(
      `${path} is a model of version ${version}, and this topictree reads up to version ${VERSION}. Update topictree.`,
    );
  }
  try {
    return parse(gunzipSync(readFileSync(path).subarray(line.length), { maxOutputLength: MAX_BYTES }));
  } catch (cause) {
    throw new InputError(`${path} is damaged or cut short. Copy it again, or export the model again.`, { cause });
  }
}

function startOf(path: string): string {
  let file: number | undefined;
  try {
    const start = Buffer.alloc(32);
    return start.toString('latin1', 0, readSync((file = openSync(path, 'r')), start));
  } catch (error) {
    throw new InputError(`Cannot read ${path} (${(error as NodeJS.ErrnoException).code}). Check its permissions.`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function parse(body: Buffer): RunModel {
  let offset = body.indexOf('\n') + 1;
  const { arrays: listed, meaning: named, ...plain } = JSON.parse(body.toString('utf8', 0, offset)) as ModelHeader;
  const next = <Name extends ArrayName>(name: Name) => {
    const size = listed[ARRAY_NAMES.indexOf(name)].length * ARRAYS[name].BYTES_PER_ELEMENT;
    const array = new ARRAYS[name](new Uint8Array(body.subarray(offset, (offset += size))).buffer);
    inFileOrder(array);
    return array as InstanceType<(typeof ARRAYS)[Name]>;
  };
  const idf = next('idf');
  const sums = {
    leaves: plain.leafTopics.length,
    starts: next('starts'),
    leafIndices: next('holders'),
    sums: next('sums'),
  };
  const meaningOf = ({ encoder, digest, dimensions, weight }: NonNullable<typeof named>) => ({
    encoder,
    digest,
    space: { dimensions, weight, mean: next('mean'), components: next('components') },
    leaves: { dimensions, weight, values: next('leafMeaning') },
  });
  const meaning = named && meaningOf(named);
  if (offset !== body.length) throw new Error('The arrays are not of the lengths listed.');
  const model = checkedModel({ ...plain, idf, sums, ...(meaning && { meaning }) });
  return { ...model, topics: withLevels(model.topics) };
}

/** An array's bytes, turned round in place on a big-endian machine. */
function inFileOrder(array: Float64Array | Float32Array | Uint32Array): Buffer {
  const bytes = Buffer.from(array.buffer);
  if (endianness() === 'LE') return bytes;
  return array.BYTES_PER_ELEMENT === 8 ? bytes.swap64() : bytes.swap32();
}
