// A thread that ends a child whose server was killed, even while the child computes or waits for a lock.
// On Windows, where a parent's id never changes, the system does this itself.
import { workerData as server } from 'node:worker_threads';

setInterval(() => process.ppid === server || process.kill(process.pid, 'SIGKILL'), 250);
