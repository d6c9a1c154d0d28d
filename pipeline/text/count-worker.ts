import { parentPort, workerData } from 'node:worker_threads';
import type { Analysis } from './analyser.js';
import { ShardCounter } from './count-shard.js';

const counter = new ShardCounter(workerData as Analysis);

parentPort?.on('message', (texts: string[]) => {
  const shard = counter.count(texts);
  parentPort?.postMessage(shard, [shard.indices.buffer, shard.counts.buffer] as ArrayBuffer[]);
});
