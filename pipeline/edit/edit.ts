import type { ModelName } from './model-names.js';

/** One correction to a tree, as plain data. Topics are named by their ids, and documents by their positions. */
export type Edit =
  | { edit: 'rename'; topic: string; label: string }
  | { edit: 'name'; model: string; names: ModelName[] }
  | { edit: 'split'; topic: string }
  | { edit: 'merge'; topics: string[] }
  | { edit: 'move'; topic: string; under: string }
  | { edit: 'group'; topics: string[]; label?: string }
  | { edit: 'junk'; topic: string }
  | { edit: 'assign'; documents: number[]; topic: string }
  | { edit: 'adopt' }
  | { edit: 'create'; words?: string[]; documents?: number[]; similar?: boolean; label?: string }
  | { edit: 'ban' | 'unban'; word: string };

export type EditOf<Kind extends Edit['edit']> = Edit & { edit: Kind };

export interface Outcome {
  /** What was done, for the user. */
  summary: string;
  /** The topic that shows it best. */
  topic?: number;
  /** The number of documents that it was worked out on, if that is not all that it concerns. */
  sample?: number;
}
