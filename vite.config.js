import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { defineConfig } from 'vite';

// scripts/write-notices.js gathers these lists.
const license = { fileName: '.licences.json' };
const shared = { emptyOutDir: true, license, target: ['chrome123', 'firefox121', 'safari17.5'] };

// In one script, since the HTML export inlines it.
const page = {
  root: 'client',
  build: { ...shared, outDir: '../dist/client', rolldownOptions: { output: { codeSplitting: false } } },
};

// What stands in for the server in that export.
const lib = { entry: 'server/report/main.ts', formats: ['iife'], name: 'report', fileName: () => 'report.js' };
const report = { build: { ...shared, outDir: 'dist/report', lib } };

/** Bundles each script that the code starts as a thread or a process, and points the code at that copy. */
const scripts = {
  name: 'scripts',
  transform: {
    filter: { code: 'builtFile' },
    handler(code) {
      return code.replace(/builtFile\(["']([\w/-]+)\.js["']\)/g, (call, path) => {
        if (!existsSync(`${path}.ts`)) return call;
        const fileName = `${basename(path)}.js`;
        this.emitFile({ type: 'chunk', id: resolve(`${path}.ts`), fileName });
        return `builtFile('command/${fileName}')`;
      });
    },
  },
};

/** Node's own modules and CommonJS packages load sooner when they are required: importing one evaluates all its getters. */
const REQUIRED = /^import (?:(\w+)|(\{[^}]*\})) from "(node:[\w/]+|commander|better-sqlite3)";$/gm;
const requiring = {
  name: 'requiring',
  renderChunk(code) {
    const statements = [];
    const rest = code.replace(REQUIRED, (_, whole, names, id) => {
      const loaded = id.startsWith('node:')
        ? `process.getBuiltinModule("${id}")`
        : `process.getBuiltinModule("node:module").createRequire(import.meta.url)("${id}")`;
      statements.push(`const ${whole ?? names.replaceAll(' as ', ': ')} = ${loaded};`);
      return '';
    });
    return rest.replace(/^(?:#!.*\n)?/, (opening) => opening + statements.join(' '));
  },
};

// Each part takes some modules with what they import, less what an earlier one took. Workers and the
// library avoid the last, which loads SQLite.
const parts = {
  base: /pipeline[\\/](text[\\/]options|read[\\/]format-names|labels[\\/]label-channel|core[\\/](built-file|errors|wording))\.ts/,
  help: /cli[\\/](program|terminal|head-start)\.ts|user-errors\.ts/,
  text: /pipeline[\\/]text[\\/](?!.*-worker)/,
  labels: /labels[\\/]labels\.ts/,
  kernels: /matrix[\\/]task-queue\.ts/,
  topics: /pipeline[\\/](fit[\\/]fit-topics|read[\\/]read-documents)\.ts/,
  fitting: /commands[\\/]run\.ts/,
};
const groups = Object.entries(parts).map(([name, test]) => ({ name, test }));

// The command and the library in a few files, since Node takes over a millisecond to load each module. Packages
// stay outside.
const command = {
  plugins: [scripts, requiring],
  ssr: { external: true },
  build: {
    emptyOutDir: true,
    target: 'node20',
    ssr: true,
    outDir: 'dist/command',
    rolldownOptions: {
      input: { main: 'server/cli/main.ts', library: 'pipeline/index.ts' },
      output: { chunkFileNames: '[name]-[hash].js', comments: false, codeSplitting: { groups } },
    },
  },
};

export default defineConfig(({ mode }) => ({ report, command })[mode] ?? page);
