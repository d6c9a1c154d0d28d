import { workerData } from 'node:worker_threads';
import { serveThread } from '../core/thread.js';
import { Classifier } from './classifier.js';
import type { Model } from './model.js';

const classifier = new Classifier(workerData as Model);
const handlers = { classify: (texts: string[]) => classifier.byWords(texts) };

export type ClassifierHandlers = typeof handlers;
serveThread(handlers);
