import { posix } from 'node:path';
import { InputError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { counted } from '../core/wording.js';
import { distinctNames } from './column-names.js';
import { joinExports } from './conversations/join-exports.js';
import { detectFormat } from './detect-format.js';
import type { Input } from './files.js';
import { READERS } from './format-readers.js';
import { joinCompanions } from './matrix-companions.js';
import type { Findings } from './options.js';
import type { ReadContext, Row } from './reader.js';
import { unpack, type Unpacked } from './unpack.js';

/** Reads file after file. One that cannot be read is skipped, unless it is all there is. */
export async function readRows(
  input: Input,
  context: ReadContext,
  take: (row: Row) => boolean,
  progress: Progress,
): Promise<void> {
  const sources = await sourcesOf(input, context);
  const folders = classFolders(sources);
  const total = sources.reduce((bytes, { meter }) => bytes + meter.size, 0) || 1;
  const { options, skip, warn, suggest, describe } = context;
  let done = 0;
  for (const [at, source] of sources.entries()) {
    const placed = source.alone ? (row: Row) => row : placer(source.path, folders?.[at], context);
    let rows = 0;
    try {
      const format = await detectFormat(source, options);
      // A reader may correct the format: text can turn out to be a table.
      const findings: Findings = { inputFormat: format };
      const own = {
        options,
        skip,
        warn,
        suggest,
        describe,
        found: (more: Findings) => void Object.assign(findings, more),
      };
      for await (const row of (await READERS[format]()).read(source, own)) {
        if (rows === 0) context.found(findings);
        if (!take(placed(row))) return;
        if (rows++ % 64 === 0) progress('reading', (done + source.meter.read) / total);
      }
    } catch (error) {
      if (!(error instanceof InputError) || source.alone) throw error;
      const kept = rows ? ` The ${counted(rows, 'document')} before the fault went in.` : '';
      skip(source.name, error.message + kept, kept ? undefined : error.cure);
    }
    done += source.meter.size;
  }
}

async function sourcesOf({ files }: Input, context: ReadContext): Promise<Unpacked[]> {
  const { skip, options } = context;
  const unpacked: Unpacked[][] = [];
  for (const file of files) {
    try {
      unpacked.push(await unpack(file, files.length === 1, skip));
    } catch (error) {
      if (!(error instanceof InputError) || files.length === 1) throw error;
      skip(file.name, error.message, error.cure);
    }
  }
  const sources = joinCompanions(joinExports(unpacked.flat(), context), options);
  return sources.map((source) => ({ ...source, alone: sources.length === 1 }));
}

/** Each source's folder, less the folders that all of them share; undefined if that leaves nothing to tell. */
function classFolders(sources: Unpacked[]): string[] | undefined {
  const folders = sources.map(({ path }) =>
    posix
      .dirname(path)
      .split('/')
      .filter((part) => part !== '.'),
  );
  let shared = 0;
  while (folders[0]?.[shared] !== undefined && folders.every((parts) => parts[shared] === folders[0][shared])) shared++;
  return folders.some((parts) => parts.length > shared)
    ? folders.map((parts) => parts.slice(shared).join('/'))
    : undefined;
}

/** Adds to a file's rows where they came from: the file, unless it is their id already, and its folder. */
function placer(path: string, folder: string | undefined, context: ReadContext): (row: Row) => Row {
  let known: { given: string[]; columns: string[]; extra: string[] } | undefined;
  return ({ columns, cells }) => {
    if (known?.given !== columns) {
      const extra = {
        ...(cells[columns.indexOf('id')] !== path && { file: path }),
        ...(folder !== undefined && { folder }),
      };
      known = {
        given: columns,
        columns: distinctNames([...columns, ...Object.keys(extra)]),
        extra: Object.values(extra),
      };
      if (folder) context.suggest({ label: known.columns.at(-1) });
    }
    return { columns: known.columns, cells: [...columns.map((_, at) => cells[at] ?? ''), ...known.extra] };
  };
}
