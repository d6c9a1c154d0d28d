import { defineConfig } from 'vite';

export default defineConfig({
  root: 'client',
  build: { outDir: '../dist/client', emptyOutDir: true, target: ['chrome123', 'firefox121', 'safari17.5'] },
});
