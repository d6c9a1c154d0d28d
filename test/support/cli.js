import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { scratch } from './scratch.js';

export const BIN = fileURLToPath(new URL('../../dist/command/main.js', import.meta.url));

/** The built command, working in a scratch folder on a workspace of its own. */
export function commandLine(whenDone = onTestFinished) {
  const place = scratch(whenDone);
  const db = place.path('workspace.db');
  const options = { cwd: place.folder, env: { ...process.env, TOPICTREE_DB: db } };

  const runWithInput = (input, ...args) =>
    spawnSync(process.execPath, [BIN, ...args.map(String)], {
      ...options,
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  const run = (...args) => runWithInput('', ...args);
  const output = (...args) => {
    const { status, stdout, stderr } = run(...args);
    if (status !== 0) throw new Error(`topictree ${args.join(' ')} exited with ${status}: ${stderr}`);
    return stdout;
  };
  const start = (...args) => {
    const child = spawn(process.execPath, [BIN, ...args.map(String)], options);
    whenDone(() => void child.kill());
    return child;
  };
  /** Runs a command that serves, and gives the address it prints. */
  const serve = async (...args) => {
    const child = start(...args, '--port', 0, '--no-open');
    const [url] = await once(createInterface({ input: child.stdout }), 'line');
    return url;
  };
  return {
    ...place,
    db,
    run,
    runWithInput,
    output,
    json: (...args) => JSON.parse(output(...args, '--json')),
    start,
    serve,
  };
}
