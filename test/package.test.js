import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { scratch } from './support/scratch.js';
import { SQLITE_PACKAGE } from './support/sqlite.js';

const ROOT = join(import.meta.dirname, '..');
const project = scratch(afterAll);
const inProject = (path) => project.path(`my café/${path}`);
const installed = (path) => inProject(`node_modules/topictree/${path}`);
const options = { cwd: inProject(''), encoding: 'utf8', stdio: 'pipe' };
const command = (...args) => [installed(manifest.bin.topictree), ...args, '--db', 'workspace.db'];
const node = (args) => execFileSync(process.execPath, args, options);

// What npm would install: the packed files beside the declared dependencies, and nothing else.
beforeAll(() => {
  const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json --ignore-scripts', { ...options, cwd: ROOT }));
  for (const { path } of files) cpSync(join(ROOT, path), installed(path));
  for (const name of [...Object.keys(manifest.dependencies), SQLITE_PACKAGE]) {
    mkdirSync(dirname(inProject(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), inProject(`node_modules/${name}`), 'junction');
  }
});

test('the installed command fits, exports and serves the sample', async ({ onTestFinished }) => {
  const server = spawn(process.execPath, command('serve', '--port', '0', '--no-open', '--threads', '2'), options);
  onTestFinished(() => server.kill() && once(server, 'close'));
  const [url] = await once(createInterface({ input: server.stdout }), 'line');
  const ask = async (path, body) => {
    const post = body && {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    };
    return (await fetch(new URL(`api/${path}`, url), post)).json();
  };
  expect(await (await fetch(url)).text()).toContain('<script');
  const { upload } = await ask('uploads/sample', {});
  const { job } = await ask('jobs', { upload, k: 4 });
  await expect.poll(() => ask(`jobs/${job}`), { timeout: 50_000 }).toMatchObject({ state: 'done' });

  for (const file of ['tree.png', 'tree.html', 'tree.xlsx'])
    node(command('export', 'run-1', '--topic', 't1', '--out', file));
  expect(JSON.parse(node(command('ingest', 'tree.xlsx', '--json'))).corpus.documents).toBeGreaterThan(100);
});

test('a strict TypeScript program checks against the installed library, and runs', () => {
  project.write(
    'my café/main.mts',
    `import { findTopics, type Topics } from 'topictree';
    const texts = ['Les chevaux sont dans les prés et ils ne sont pas à nous', 'Il y a des trains dans la gare qui ne partent pas'];
    const topics: Topics = await findTopics([...texts, ...texts, ...texts], { k: 2 });
    console.log(topics.nodes.map(({ size }) => size).join());`,
  );
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', 'main.mts'];
  expect(spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags], options).stdout).toBe(
    '',
  );
  expect(node(['main.mjs']).trim()).toBe('6,3,3');
});

test('an install that did not build SQLite says how to', ({ onTestFinished }) => {
  const other = scratch(onTestFinished);
  const bare = (path) => other.path(`bare/${path}`);
  cpSync(installed(''), bare(''), { recursive: true });
  for (const part of ['package.json', 'lib'])
    cpSync(join(ROOT, 'node_modules', SQLITE_PACKAGE, part), bare(`node_modules/${SQLITE_PACKAGE}/${part}`), {
      recursive: true,
    });
  symlinkSync(join(ROOT, 'node_modules'), other.path('node_modules'), 'junction');
  const { status, stderr } = spawnSync(
    process.execPath,
    [bare(manifest.bin.topictree), 'list', '--db', 'none.db'],
    options,
  );
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^error: SQLite .*"npm (rebuild|explore) better-sqlite3.*\n$/),
  ]);
});

test('the package credits what is built into it', () => {
  const notices = readFileSync(installed('dist/NOTICES.txt'), 'utf8');
  for (const name of ['preact', 'eld', 'natural', 'onnxruntime-web'])
    expect(notices).toMatch(new RegExp(`^${name} .*\\n\\n[^=]*Copyright`, 'm'));
});

test('the runtime for encoders is packed, and small', () => {
  const folder = installed('dist/vendor/onnxruntime');
  const files = readdirSync(folder);
  expect(files).toEqual(['ort-wasm-simd-threaded.mjs', 'ort-wasm-simd-threaded.wasm', 'ort.mjs']);
  expect(files.reduce((sum, file) => sum + statSync(join(folder, file)).size, 0)).toBeLessThan(20e6);
});

test('the packed code imports exactly the declared dependencies', () => {
  const code = readdirSync(installed('dist/command')).map((file) =>
    readFileSync(installed(`dist/command/${file}`), 'utf8'),
  );
  const imports = code
    .join('\n')
    .matchAll(/(?:^import .*|import\(|require(?:\$\d)?\(|\.url\)\()"((?:@[\w-]+\/)?[a-z][\w-]*)[/"]/gm);
  expect(new Set(Array.from(imports, ([, name]) => name))).toEqual(new Set(Object.keys(manifest.dependencies)));
});
