import { defineConfig } from 'vite';

const shared = { emptyOutDir: true, target: ['chrome123', 'firefox121', 'safari17.5'] };

// In one script, since the HTML export inlines it.
const page = {
  root: 'client',
  build: { ...shared, outDir: '../dist/client', rolldownOptions: { output: { codeSplitting: false } } },
};

// What stands in for the server in that export.
const lib = { entry: 'server/report/main.ts', formats: ['iife'], name: 'report', fileName: () => 'report.js' };
const report = { build: { ...shared, outDir: 'dist/report', lib } };

export default defineConfig(({ mode }) => (mode === 'report' ? report : page));
