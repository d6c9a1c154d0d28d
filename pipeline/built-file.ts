import { existsSync } from 'node:fs';

// Workers and kernels exist only in dist/, also when this module runs from source, as it does in the tests.
const runsFromSource = existsSync(new URL('built-file.ts', import.meta.url));
const dist = new URL(runsFromSource ? '../dist/' : '../', import.meta.url);

/** Where the build put a file, given its path inside dist/. */
export const builtFile = (path: string): URL => new URL(path, dist);
