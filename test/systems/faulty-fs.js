// Preloaded into a command: Node's file system as it is documented to fail on Windows.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';

const { mkdirSync, rmSync } = fs;

// The working folder stands for a drive's root.
fs.mkdirSync = (path, options) => {
  if (resolve(path) !== process.cwd()) return mkdirSync(path, options);
  throw Object.assign(new Error(`EPERM: operation not permitted, mkdir '${path}'`), {
    code: 'EPERM',
    syscall: 'mkdir',
  });
};

// From Node 23 to 24.13 it looks for such a path under another name, and so removes nothing.
fs.rmSync = (path, options) => (/[^ -~]/.test(resolve(path)) ? undefined : rmSync(path, options));

syncBuiltinESMExports();
