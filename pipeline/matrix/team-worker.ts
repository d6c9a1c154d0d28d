import { workerData } from 'node:worker_threads';
import { Board, type BoardParts } from './board.js';

new Board(workerData as BoardParts).serve();
