import { serveThread } from '../core/thread.js';
import { textHandlers } from './text-handlers.js';

serveThread(textHandlers);
