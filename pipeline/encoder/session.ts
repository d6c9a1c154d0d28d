// One loaded copy of a model, on either runtime.
import type * as Ort from 'onnxruntime-web';
import { poolTokens, type Head } from './pooling.js';

export type OnnxRuntime = typeof Ort;

export interface SessionPlan {
  modelPath: string;
  /** Of onnxruntime-node, where that is to be used. */
  nativePath?: string;
  head: Head;
  threads: number;
}

export interface Vectors {
  dimensions: number;
  values: Float32Array;
}

export type EncodeBatch = (texts: number[][]) => Promise<Vectors>;

const INPUTS: Record<string, ((id: number, position: number) => number) | undefined> = {
  input_ids: (id) => id,
  attention_mask: () => 1,
  token_type_ids: () => 0,
  position_ids: (_, position) => position,
};

/** The output to take, and what is left to do with it. */
function outputOf(names: readonly string[], head: Head): { output: string; head: Head } {
  if (names.includes('sentence_embedding') && (!head.poolings.length || names.length === 1))
    return { output: 'sentence_embedding', head: { ...head, poolings: ['cls'], layers: [] } };
  const output = ['last_hidden_state', 'token_embeddings'].find((name) => names.includes(name)) ?? names[0];
  if (output === 'logits') throw new Error('it gives scores, not embeddings');
  return { output, head: head.poolings.length ? head : { ...head, poolings: ['mean'] } };
}

export async function openSession(
  ort: OnnxRuntime,
  model: string | Uint8Array,
  plan: SessionPlan,
): Promise<EncodeBatch> {
  const session = await ort.InferenceSession.create(model as string, {
    intraOpNumThreads: plan.threads,
    logSeverityLevel: 4,
  });
  const { output, head } = outputOf(session.outputNames, plan.head);
  const inputs = session.inputNames.map((name, at) => {
    const [valueOf, about] = [INPUTS[name], session.inputMetadata?.[at]];
    if (!valueOf) throw new Error(`it wants the input "${name}", which a text encoder has not`);
    const isNarrow = about?.isTensor && about.type === 'int32';
    return (ids: number[]) =>
      [name, new ort.Tensor(isNarrow ? 'int32' : 'int64', ids.map(valueOf), [1, ids.length])] as const;
  });

  return async (texts) => {
    const vectors: number[][] = [];
    // One at a time: an int8 model scales its activations by the whole batch, so a vector would depend on the others.
    for (const ids of texts) {
      const results = await session.run(Object.fromEntries(inputs.map((input) => input(ids))), [output]);
      const { data, dims, type } = results[output];
      if (type !== 'float32') throw new Error(`its output is ${type}, not float32`);
      vectors.push(poolTokens(data as Float32Array, dims.at(-1)!, head));
    }
    return { dimensions: vectors[0].length, values: new Float32Array(vectors.flat()) };
  };
}
