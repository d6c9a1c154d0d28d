import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const onPath = (...names) =>
  process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

export const firstFound = (...paths) => paths.find((path) => path && existsSync(path));
