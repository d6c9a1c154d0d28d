import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { WinkMethods } from 'wink-nlp';
import { readWordList, type Feature } from './tagger-words.js';

const require = createRequire(import.meta.url);
const inModel = (path: string) => require.resolve(`wink-eng-lite-web-model/dist/${path}`);
const modelPart = (path: string): unknown => require(inModel(path));

/** As much of the model's file as is touched here. */
interface Core {
  packing: { layout: Record<string, number[]> };
  features: Record<string, Feature>;
  pos: Feature;
  xpansions: string;
}

/**
 * wink-nlp, for parts of speech and lemmas only. The model's own loader takes several times as long: it copies
 * its lexicon, indexes every word and reads models of sentiment and entities. This one knows the layout of the model's
 * files, so the package's version is pinned.
 */
export function loadTagger(): WinkMethods {
  const none = () => ({ machines: [], transformers: [] });
  const idle = () => ({ machines: ['[100,0,{"0":{}},{},{},{}]'] });
  let lemmatize: ((...word: unknown[]) => string) | undefined;
  const model = {
    core: readCore,
    pos: modelPart('load-pos-model.js'),
    featureFn: modelPart('feature.js'),
    addons: { lemmatize: (...word: unknown[]) => (lemmatize ??= modelPart('lemmatize.js') as () => string)(...word) },
    ...{ sbd: none, ner: none, metaCER: none, negation: idle, sa: idle },
  };
  return (require('wink-nlp') as (model: object, pipe: string[]) => WinkMethods)(model, ['pos']);
}

function readCore() {
  const file = readFileSync(inModel('languages/cur/models/eng-core-web-model.json'));
  const after = (mark: string, from = 0) => file.indexOf(mark, from) + mark.length;
  // Nearly all of the file is these two, which are left out of the parsing.
  const packedFrom = after('"lexicon":"');
  const packedTo = file.indexOf('"', packedFrom);
  const wordsFrom = after('"lexeme":{"list":[', packedTo);
  const { words, to } = readWordList(file, wordsFrom);
  const rest = [file.subarray(0, packedFrom), file.subarray(packedTo, wordsFrom), file.subarray(to)];
  const core = JSON.parse(Buffer.concat(rest).toString()) as Core;
  const { packing, features, pos } = core;

  const open = (name: string, hash: Feature['hash'], maxIndex?: number) => {
    const { length } = features[name].list;
    Object.assign(features[name], { hash, intrinsicSize: length, index: length, maxIndex });
  };
  const efList = [];
  for (const [name, [, mask, shift, isNumber, isOfNewWords]] of Object.entries(packing.layout)) {
    if (!isNumber) open(name, placesIn(features[name].list), mask >>> shift);
    if (isOfNewWords) efList.push(name);
  }
  features.lexeme = words;
  open('lexeme', words.hash);
  const clusters = features.posClusters.list.map((tags) => new Set(tags.split('_').map((tag) => pos.hash[tag] ?? 0)));
  return {
    ...core,
    packing: { ...packing, efList },
    features: { ...features, posClusters: { list: clusters } },
    lexicon: unpack(file.toString('latin1', packedFrom, packedTo)),
    xpansions: unpack(core.xpansions),
  };
}

function unpack(base64: string): Uint32Array {
  const { buffer, byteOffset, length } = Buffer.from(base64, 'base64');
  return new Uint32Array(buffer, byteOffset, length / Uint32Array.BYTES_PER_ELEMENT);
}

function placesIn(list: string[]): Feature['hash'] {
  const places = Object.create(null) as Feature['hash'];
  list.forEach((value, place) => (places[value] = place));
  return places;
}
