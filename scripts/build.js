// Builds dist/. Each part is rebuilt only when its inputs have changed; name parts to build just those.
import './check-node.js';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

const node = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });

const LICENCE_LISTS = ['client', 'report'].map((folder) => `dist/${folder}/.licences.json`);

// An output is removed before it is built again, so nothing stale stays in a folder that is packed.
const parts = {
  kernels: {
    inputs: ['pipeline/matrix/assembly', 'asconfig.json'],
    output: 'dist/pipeline/matrix/kernels.wasm',
    build: () => node('node_modules/assemblyscript/bin/asc.js', '--config', 'asconfig.json'),
  },
  lexicon: {
    inputs: ['pipeline/text/assembly'],
    output: 'dist/pipeline/text/lexicon.wasm',
    build: () => node('node_modules/assemblyscript/bin/asc.js', '--config', 'pipeline/text/assembly/asconfig.json'),
  },
  languages: {
    inputs: ['scripts/copy-language-files.js'],
    output: 'dist/vendor',
    build: () => node('scripts/copy-language-files.js', parts.languages.output),
  },
  // After the languages, whose folder holds it.
  runtime: {
    inputs: ['scripts/copy-runtime.js'],
    output: 'dist/vendor/onnxruntime',
    build: () => node('scripts/copy-runtime.js', parts.runtime.output),
  },
  // Plain modules, for the tests and the benchmarks. They are not packed.
  code: {
    inputs: ['pipeline', 'data', 'server', 'tsconfig.json', 'tsconfig.build.json'],
    output: 'dist/pipeline/index.js',
    build: () => node('node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'),
  },
  types: {
    inputs: ['pipeline', 'scripts/copy-types.js'],
    output: 'dist/types',
    build: () => node('scripts/copy-types.js', parts.types.output),
  },
  command: {
    inputs: ['pipeline', 'data', 'server', 'vite.config.js'],
    output: 'dist/command',
    build: () => node('node_modules/vite/bin/vite.js', 'build', '--mode', 'command', '--logLevel', 'warn'),
  },
  // Workers and their coordinator must run the same code, which a version number alone cannot show.
  fingerprint: {
    inputs: ['pipeline', 'server/redis', 'node_modules/natural/package.json'],
    output: 'dist/fingerprint',
    build: () => writeFileSync(parts.fingerprint.output, digest(parts.fingerprint.inputs).digest('hex')),
  },
  page: {
    inputs: ['client', 'pipeline', 'vite.config.js'],
    output: 'dist/client',
    build: () => node('node_modules/vite/bin/vite.js', 'build', '--logLevel', 'warn'),
  },
  report: {
    inputs: ['server/report', 'server/query', 'server/user-errors.ts', 'pipeline', 'vite.config.js'],
    output: 'dist/report',
    build: () => node('node_modules/vite/bin/vite.js', 'build', '--mode', 'report', '--logLevel', 'warn'),
  },
  sample: {
    inputs: ['scripts/cut-sample.js'],
    output: 'dist/sample/state-of-the-union.jsonl.gz',
    build: () => node('scripts/cut-sample.js', parts.sample.output),
  },
  notices: {
    inputs: [...LICENCE_LISTS, 'scripts/write-notices.js', 'scripts/onnxruntime-licence.txt'],
    output: 'dist/NOTICES.txt',
    build: () => node('scripts/write-notices.js', parts.notices.output, ...LICENCE_LISTS),
  },
};

function digest(paths, hash = createHash('sha256')) {
  for (const path of paths) {
    if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
    else
      digest(
        readdirSync(path)
          .sort()
          .map((name) => `${path}/${name}`),
        hash,
      );
  }
  return hash;
}

const stamps = 'dist/.stamps';
mkdirSync(stamps, { recursive: true });

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  const { inputs, output, build } = parts[name];
  const stamp = join(stamps, name);
  const current = digest([...inputs, 'package.json', 'package-lock.json']).digest('hex');
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) continue;
  console.error(`Building the ${name}…`);
  for (const path of [stamp, output]) await rm(path, { recursive: true, force: true });
  build();
  writeFileSync(stamp, current);
}
