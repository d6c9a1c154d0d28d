// From the vectors of a text's tokens to one unit vector.
import { InputError } from '../core/errors.js';

function weightedSum(tokens: Float32Array[], weightOf: (position: number) => number): number[] {
  const sum = new Array<number>(tokens[0].length).fill(0);
  tokens.forEach((token, position) => {
    const weight = weightOf(position);
    for (let at = 0; at < sum.length; at++) sum[at] += weight * token[at];
  });
  return sum;
}

/** Named as in sentence-transformers. */
export const POOLINGS = {
  cls: (tokens) => [...tokens[0]],
  max: (tokens) => Array.from(tokens[0], (_, at) => Math.max(...tokens.map((token) => token[at]))),
  mean: (tokens) => weightedSum(tokens, () => 1 / tokens.length),
  mean_sqrt_len_tokens: (tokens) => weightedSum(tokens, () => 1 / Math.sqrt(tokens.length)),
  weightedmean: (tokens) => weightedSum(tokens, (at) => (2 * (at + 1)) / (tokens.length * (tokens.length + 1))),
  lasttoken: (tokens) => [...tokens.at(-1)!],
} satisfies Record<string, (tokens: Float32Array[]) => number[]>;

export type Pooling = keyof typeof POOLINGS;
export type Layer = 'normalise' | { weights: Float32Array; bias: Float32Array; activation: 'Tanh' | 'Identity' };

/** What follows the model. Several poolings are put side by side. */
export interface Head {
  poolings: Pooling[];
  layers: Layer[];
  /** Only the first so many are kept. */
  dimensions?: number;
}

function unit(vector: number[]): number[] {
  const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  if (!Number.isFinite(length)) throw new InputError('it gave a value that is not a number');
  return length ? vector.map((value) => value / length) : vector;
}

function applyLayer(vector: number[], layer: Layer): number[] {
  if (layer === 'normalise') return unit(vector);
  const { weights, bias, activation } = layer;
  if (weights.length !== bias.length * vector.length) throw new InputError('its dense layer does not fit its output');
  return Array.from(bias, (sum, row) => {
    for (let at = 0; at < vector.length; at++) sum += weights[row * vector.length + at] * vector[at];
    return activation === 'Tanh' ? Math.tanh(sum) : sum;
  });
}

export function poolTokens(values: Float32Array, width: number, { poolings, layers, dimensions }: Head): number[] {
  const tokens = Array.from({ length: values.length / width }, (_, at) =>
    values.subarray(at * width, (at + 1) * width),
  );
  const pooled = poolings.flatMap((pooling) => POOLINGS[pooling](tokens));
  return unit(layers.reduce(applyLayer, pooled).slice(0, dimensions));
}
