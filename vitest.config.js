import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const files = readdirSync(`${import.meta.dirname}/test`, { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => `test/${name.replaceAll('\\', '/')}`);

// Loading the code anew for each file takes longer than most of pipeline's tests. So they share processes, unless they
// change a module or the process.
const shared = files.filter(
  (file) =>
    file.startsWith('test/pipeline/') &&
    !/\bvi\.|\bprocess\.(env|chdir)/.test(readFileSync(`${import.meta.dirname}/${file}`, 'utf8')),
);

const common = { testTimeout: 60_000, hookTimeout: 60_000, expect: { poll: { timeout: 15_000 } } };

export default defineConfig({
  test: {
    globalSetup: 'test/support/check-tools.js',
    maxWorkers: '100%',
    projects: [
      { test: { ...common, name: 'isolated', include: files.filter((file) => !shared.includes(file)) } },
      { test: { ...common, name: 'shared', include: shared, isolate: false } },
    ],
  },
});
