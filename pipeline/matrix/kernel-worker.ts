import { workerData } from 'node:worker_threads';
import { TaskQueue, type TaskQueueParts } from './task-queue.js';

new TaskQueue(workerData as TaskQueueParts).serve();
