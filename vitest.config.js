import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const files = readdirSync(`${import.meta.dirname}/test`, { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => `test/${name.replaceAll('\\', '/')}`);

// Loading the code anew for each file would take a tenth of the time. So files share processes, unless they mock a
// module, change the process or register a method.
const LEAVES_TRACES = /\bvi\.|\bprocess\.(env|chdir)|\bregisterMethod\b/;
const shared = files.filter((file) => !LEAVES_TRACES.test(readFileSync(`${import.meta.dirname}/${file}`, 'utf8')));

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
