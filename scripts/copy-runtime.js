// Copies what Node needs of onnxruntime-web, which is a tenth of the package: the WebAssembly build and its two scripts.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';

const folder = process.argv[2];
const source = 'node_modules/onnxruntime-web/dist';

// Bundled, since the script imports onnxruntime-common.
await build({
  configFile: false,
  logLevel: 'error',
  ssr: { noExternal: true },
  build: {
    ssr: join(source, 'ort.node.min.mjs'),
    outDir: folder,
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'ort.mjs' } },
  },
});
for (const file of ['ort-wasm-simd-threaded.mjs', 'ort-wasm-simd-threaded.wasm'])
  cpSync(join(source, file), join(folder, file));
