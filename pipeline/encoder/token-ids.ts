// A text as the numbers that a model takes.
import { Tokenizer } from '@huggingface/tokenizers';
import { InputError } from '../core/errors.js';
import { readJson, type Settings } from './settings.js';

/** The package's own types do not resolve under Node's rules. */
interface TextTokenizer {
  model: UnigramModel;
  encode(text: string, options: { add_special_tokens: boolean }): { ids: number[] };
}

interface UnigramModel {
  vocab: string[];
  scores: number[];
  tokens_to_ids: Map<string, number>;
  unk_score: number;
  trie: { common_prefix_search(characters: string[], start: number): Iterable<string> };
}

const CHARACTERS_A_TOKEN = 6;
/** Tokens near a cut may differ from those of the whole text. */
const SPARE_TOKENS = 24;

const construct = (json: object) => new (Tokenizer as new (json: object, config: object) => TextTokenizer)(json, {});

/** SentencePiece scores an unknown character this far below its rarest piece. */
const UNKNOWN_PENALTY = 10;

/** The package's trie of a multilingual vocabulary takes 150 MB, so pieces are looked up in its map instead. */
function makeTokenizer(json: Record<string, unknown>): TextTokenizer {
  const { type, vocab, unk_id: unknown } = json.model as { type?: string; vocab: [string, number][]; unk_id: number };
  if (type !== 'Unigram') return construct(json);
  const tokenizer = construct({ ...json, model: { ...(json.model as object), vocab: vocab.slice(0, unknown + 1) } });
  const { model } = tokenizer;
  let [longest, lowest] = [0, 0];
  vocab.forEach(([piece, score], id) => {
    [model.vocab[id], model.scores[id]] = [piece, score];
    model.tokens_to_ids.set(piece, id);
    [longest, lowest] = [Math.max(longest, piece.length), Math.min(lowest, score)];
  });
  model.scores[unknown] = model.unk_score = lowest - UNKNOWN_PENALTY;
  model.trie = {
    *common_prefix_search(characters, start) {
      for (let piece = '', at = start; at < characters.length && piece.length < longest; at++)
        if (model.tokens_to_ids.has((piece += characters[at]))) yield piece;
    },
  };
  return tokenizer;
}

function loadTokenizer(path: string) {
  const json = readJson(path);
  try {
    const tokenizer = makeTokenizer(json);
    const idsOf = (text: string, add_special_tokens = false) => tokenizer.encode(text, { add_special_tokens }).ids;
    const [bare, framed] = [idsOf('a'), idsOf('a', true)];
    const start = framed.indexOf(bare[0]);
    if (start < 0) throw new Error('it gives no tokens');
    return { idsOf, before: framed.slice(0, start), after: framed.slice(start + bare.length), filler: bare };
  } catch (error) {
    throw new InputError(
      `${path} cannot be used as a tokenizer (${(error as Error).message}). Bring the encoder's file again, or choose another encoder.`,
    );
  }
}

/** The file is read at the first call. A long text is cut, and keeps its closing token. */
export function tokenIds(path: string, { maxTokens, prompt, lowerCase }: Settings): (text: string) => number[] {
  let loaded: ReturnType<typeof loadTokenizer> | undefined;
  return (text) => {
    const { idsOf, before, after, filler } = (loaded ??= loadTokenizer(path));
    const room = maxTokens - before.length - after.length;
    const whole = (prompt + text).trim();
    for (let length = (room + SPARE_TOKENS) * CHARACTERS_A_TOKEN; ; length *= 2) {
      const start = whole.slice(0, length).toWellFormed();
      const ids = idsOf(lowerCase ? start.toLowerCase() : start);
      if (length < whole.length && ids.length < room + SPARE_TOKENS) continue;
      const framed = [...before, ...ids.slice(0, room), ...after];
      return framed.length ? framed : filler;
    }
  };
}
