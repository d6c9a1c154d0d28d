// node bench/scale.js [part…]: from a raw file to a stored tree in a new workspace, on generated abstracts.
// `ten-million` is not among the default parts. It needs about 25 GB of disk, and the others 6.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ABSTRACTS, generate, PAPER, TOPICS } from './generate.js';
import { CLASSES, corpusPath, mean, measuredTopictree, printTable, scratch } from './support.js';

/** About 60 words with their titles. */
const SHORT = { ...ABSTRACTS, words: 52 };
const db = join(scratch, 'scale.db');
const rows = [];

async function fitFile(file, k, flags) {
  const result = await measuredTopictree(['run', file, '-k', k, ...flags], { db });
  for (const ending of ['', '-wal', '-shm']) rmSync(db + ending, { force: true });
  return result;
}

/** A row for each budget. Gives the seconds of the last. */
async function fitGenerated(settings, budgets = [undefined]) {
  const file = join(scratch, 'abstracts.jsonl');
  generate(file, settings);
  let last;
  for (const memory of budgets) {
    const { output, seconds, peak } = await fitFile(file, TOPICS, memory ? ['--memory', memory] : []);
    const { corpus, streamed, scores } = output;
    const times = [seconds.toFixed(1), output.seconds.fit.toFixed(1)];
    rows.push([
      corpus.documents,
      settings.words,
      memory,
      streamed?.sample,
      corpus.terms,
      ...times,
      peak,
      scores.nmi.toFixed(3),
    ]);
    console.error(rows.at(-1).join(' '));
    last = seconds;
  }
  rmSync(file);
  return last;
}

const PARTS = {
  paper: () => fitGenerated(PAPER),
  million: () => fitGenerated({ ...ABSTRACTS, documents: 1_000_000 }, [undefined, 700]),

  async 'ten-million'() {
    const million = await fitGenerated({ ...SHORT, documents: 1_000_000 }, [2500]);
    const ten = await fitGenerated({ ...SHORT, documents: 10_000_000 }, [2500]);
    console.log(`Ten million took ${(ten / million).toFixed(1)} times as long as a million.\n`);
  },

  async arxiv() {
    for (const flags of [[], ['--memory', 300]]) {
      const results = [];
      for (const seed of [1, 2, 3]) {
        results.push(await fitFile(corpusPath('arxiv-100k'), CLASSES['arxiv-100k'], ['--seed', seed, ...flags]));
      }
      const meanOf = (figure) => mean(results.map(figure));
      const { corpus, streamed } = results[0].output;
      rows.push([
        ...['arxiv-100k', '', flags[1], streamed?.sample, corpus.terms],
        ...[meanOf(({ seconds }) => seconds), meanOf(({ output }) => output.seconds.fit)].map((each) =>
          each.toFixed(1),
        ),
        ...[meanOf(({ peak }) => peak).toFixed(0), meanOf(({ output }) => output.scores.nmi).toFixed(3)],
      ]);
    }
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['arxiv', 'paper', 'million']) {
  if (!PARTS[name]) throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
printTable(
  ['documents', 'words', '--memory', 'sample', 'terms', 'whole command, s', 'fit, s', 'peak, MB', 'NMI'],
  rows,
);
