// What a coordinator, which is the process that has the workspace, and its workers agree on.
import type { Cure } from '../../pipeline/core/cure.js';
import type { ChunkManifest } from './chunk-manifest.js';

export const PREFIX = 'topictree';
/** A hash of members by id. Every version reads it, so its form must stay. */
export const ROSTER = `${PREFIX}:roster`;
/** A member listens here for as long as it lives, so Redis knows at once when it has died. */
export const channelOf = (member: string): string => `${PREFIX}:member:${member}`;
/** A hash of one coordinator's chunks, by address, so that one command removes them all. */
export const chunksOf = (coordinator: string): string => `${PREFIX}:chunks:${coordinator}`;
/** In case nobody is left to remove them. A live coordinator keeps putting it off. */
export const CHUNKS_EXPIRE_SECONDS = 3600;

/** Any worker of one version takes jobs from this queue, and no other worker does. */
export const commonQueue = (version: string): string => `all-${version.replace(/[^\w.]+/g, '-')}`;
export const ownQueue = (worker: string): string => `for-${worker}`;

export const jobId = (coordinator: string, number: number): string => `${coordinator}_${number}`;
export const ownerOf = (job: string): string => job.split('_')[0];

/** How often every member looks at the roster. */
export const TICK_MS = 1000;

export interface JobData {
  /** The fields of the input that other jobs have too. */
  kept: Record<string, ChunkManifest>;
  /** The fields that a worker keeps on its disk, each by its key. A manifest comes only if the worker may lack it. */
  resident: Record<string, { key: string; manifest?: ChunkManifest }>;
  rest: ChunkManifest;
}

/** A job is lost if its chunks were gone, or it was stopped. The coordinator, if it lives, then sends it again. */
export type Answer =
  { result: ChunkManifest } | { refusal: string; cure?: Cure } | { lost: true } | { lacksResident: true };

/** A worker's word to the coordinator: how far a job is or, with no fraction, that it has ended. It may not arrive. */
export interface Notice {
  job: string;
  fraction?: number;
}
