import { parentPort, workerData } from 'node:worker_threads';
import { ShardCounter } from './count-shard.js';
import type { TextOptions } from './options.js';

const counter = new ShardCounter(workerData as TextOptions);

parentPort?.on('message', (texts: string[]) => {
  const shard = counter.count(texts);
  parentPort?.postMessage(shard, [shard.indices.buffer, shard.counts.buffer] as ArrayBuffer[]);
});
