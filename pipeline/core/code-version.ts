import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { builtFile } from './built-file.js';

/** The installed packages that have a say in a result. The fingerprint covers those that are built in. */
const DECIDING = ['entities', 'ml-matrix', 'stopwords-iso', 'wink-nlp'];

const versionIn = (file: string | URL) => (JSON.parse(readFileSync(file, 'utf8')) as { version: string }).version;

function installedVersion(name: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const file = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
  return file ? versionIn(file) : '';
}

/** All that must be the same for two processes to give the same result. */
export function codeVersion(): string {
  const code = readFileSync(builtFile('fingerprint'), 'utf8');
  const build = createHash('sha256')
    .update([code, ...DECIDING.map(installedVersion)].join())
    .digest('hex');
  return `${versionIn(builtFile('../package.json'))}+${build.slice(0, 8)} on Node ${parseInt(process.versions.node)}`;
}
