import { strToU8, zipSync } from 'fflate';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readDocuments } from '../../pipeline/read/read-documents.ts';

export const sampleExport = (name) => readFileSync(new URL(`../samples/exports/${name}`, import.meta.url));

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));

/** Reads files, given by name, as the command would. `rows` has each document's columns. */
export async function readFiles(files, options) {
  const folder = mkdtempSync(join(tmpdir(), 'topictree-'));
  try {
    const paths = Object.entries(files).map(([name, content]) => {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    });
    const read = await readDocuments(paths.length === 1 ? paths : folder, options);
    return {
      ...read,
      rows: read.documents.map(({ columns }) => columns),
      texts: read.documents.map(({ text }) => text),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const readSample = (name) => readFiles({ [name]: sampleExport(name) });
