export interface Encoder {
  name: string;
  digest: string;
  runtime: 'native' | 'wasm';
  maxTokens: number;
  countTokens(text: string): number;
  encode(texts: string[], threads: number): AsyncIterable<{ from: number; dimensions: number; values: Float32Array }>;
}

export declare function openEncoder(nameOrFolder: string, told: { inform(message: string): void; progress(fraction: number): void }): Promise<Encoder>;
