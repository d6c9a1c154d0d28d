export interface DefaultEncoder {
  name: string;
  bytes: number;
  /** Time for each token, relative to the English one. */
  cost: number;
}

export const DEFAULT_ENCODERS: { english: DefaultEncoder; multilingual: DefaultEncoder } = {
  english: { name: 'Xenova/all-MiniLM-L6-v2', bytes: 23_700_000, cost: 1 },
  multilingual: { name: 'sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2', bytes: 127_500_000, cost: 2 },
};

export declare function isAtHand(name: string): boolean;
export declare function runtimeAtHand(): 'native' | 'wasm';
export declare function expectedSeconds(name: string, tokens: number, threads: number, runtime?: 'native' | 'wasm'): number;
