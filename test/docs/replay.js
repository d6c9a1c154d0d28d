import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, cpSync, mkdirSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import manifest from '../../package.json' with { type: 'json' };

export const ROOT = join(import.meta.dirname, '../..');
export const PAGES = { readme: join(ROOT, 'README.md'), tutorial: join(ROOT, 'docs/tutorial.md') };

const BIN = join(ROOT, manifest.bin.topictree);
const START = join(ROOT, manifest.scripts.start.split(' ')[1]);
const BLOCK = /^```(\w+)\n(.*?)^```$/gms;

export const withoutTimings = (text) => text.replace(/\b\d+(\.\d+)? m?s\b/g, '… s');

/** The topics that an output lists or has just made, as pairs of a name and an id. */
const topicsIn = (output) => [
  ...[...output.matchAll(/─ (t\d+) (.*?) \(\d+\)/g)].map(([, id, name]) => [name, id]),
  ...[...output.matchAll(/^(Made a topic) .*\((t\d+)\)/gm)].map(([, name, id]) => [name, id]),
];

/** A change to the fit often keeps a topic and gives it another id. So an id on the page follows its topic's name. */
function idFollower() {
  const nameAsShown = new Map();
  const idAsPrinted = new Map();
  return {
    learn(shown, printed) {
      for (const [name, id] of topicsIn(shown)) nameAsShown.set(id, name);
      for (const [name, id] of topicsIn(printed)) idAsPrinted.set(name, id);
    },
    follow: (line) => line.replace(/\bt\d+\b/g, (id) => idAsPrinted.get(nameAsShown.get(id)) ?? id),
  };
}

/**
 * Does what a page tells its reader to do, in an empty folder that is made to look like a clone, and gives the page
 * with the outputs that were really printed. `whileServing` gets the address of each server that the page starts.
 *
 * An `sh` block has commands alone. In a `console` block, each follows "$ " and has its output below it. A `text`
 * block has the output of the `js` block before it.
 */
export async function replay(page, { folder, path, write }, whileServing) {
  cpSync(join(ROOT, 'examples'), path('examples'), { recursive: true });
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/topictree'), 'junction');
  const env = { ...process.env, TOPICTREE_DB: path('workspace.db'), INIT_CWD: folder, NO_COLOR: '1' };

  function printedBy(args) {
    // One file for both streams keeps them in the order that a terminal shows.
    const log = openSync(path('printed.txt'), 'w');
    const { status } = spawnSync(process.execPath, args, { cwd: folder, env, stdio: ['ignore', log, log] });
    closeSync(log);
    const printed = readFileSync(path('printed.txt'), 'utf8');
    if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${printed}`);
    return printed;
  }

  async function serve(args) {
    const options = { cwd: folder, env, stdio: ['ignore', 'pipe', 'ignore'] };
    const child = spawn(process.execPath, [...args, '--port', '0', '--no-open'], options);
    const ended = once(child, 'close');
    try {
      const { value: url } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
      if (!url) throw new Error(`${args.join(' ')} served nothing.`);
      await whileServing(url);
    } finally {
      child.kill();
      await ended;
    }
  }

  function obey(line) {
    const words = [...line.replace(/ +# .*/, '').matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const [program, command] = words;
    if (program === 'npm' && command === 'test') return;
    if (program === 'npm' && command === 'start') return serve([START, ...words.slice(3)]);
    if (program !== 'topictree') throw new Error(`There is no way to check "${line}".`);
    return (command === 'serve' ? serve : printedBy)([BIN, ...words.slice(1)]);
  }

  const ids = idFollower();
  const blocks = [];
  let printedByProgram;
  for (const [, language, shown] of page.matchAll(BLOCK)) {
    let code = shown;
    if (language === 'sh') for (const line of shown.trim().split('\n')) await obey(line);
    if (language === 'js') printedByProgram = printedBy([write('example.mjs', shown)]);
    if (language === 'text') code = printedByProgram;
    if (language === 'console') {
      code = '';
      for (const step of shown.split(/^\$ /m).slice(1)) {
        const line = ids.follow(step.split('\n')[0]);
        const printed = await obey(line);
        ids.learn(step, printed);
        code += `$ ${line}\n${printed}`;
      }
    }
    blocks.push(`\`\`\`${language}\n${code}\`\`\``);
  }
  return page.replace(BLOCK, () => blocks.shift());
}
