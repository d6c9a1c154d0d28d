// Workers and kernels exist only in dist/. This module runs from source in the tests, from dist/pipeline/core/ in the
// benchmarks, and otherwise as a part of a bundle in dist/command/.
const here = import.meta.url;
const [isSource, isPlainModule] = ['ts', 'js'].map((ending) => here.endsWith(`/core/built-file.${ending}`));
const dist = new URL(isSource ? '../../dist/' : isPlainModule ? '../../' : '../', here);

/** Where the build put a file, given its path inside dist/. */
export const builtFile = (path: string): URL => new URL(path, dist);
