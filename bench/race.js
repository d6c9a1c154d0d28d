// Our methods and the peers, taking turns on the same matrix, every fit in a new process.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Workspace } from '../dist/data/workspace.js';
import { nmi } from '../dist/pipeline/evaluate/nmi.js';
import { prepareCorpus } from '../dist/pipeline/fit/prepare-corpus.js';
import { matrixMarket } from '../dist/pipeline/write/matrix-market.js';
import { findRun } from '../dist/server/actions/names.js';
import { openRun } from '../dist/server/actions/open-run.js';
import { classesOf } from '../dist/server/actions/show.js';
import {
  corpusPath,
  countClasses,
  mean,
  measuredTopictree,
  median,
  peer,
  scratch,
  topictree,
  workspaceFile,
} from './support.js';

/** Ingests a corpus and exports its matrix. Gives ways to make contenders, each a function of the seed. */
export function contendersOn(name) {
  const k = countClasses(name);
  const first = topictree('run', corpusPath(name), '-k', k, '--set', 'refine=false');
  topictree('export', first.run, '--format', 'mtx', '--out', scratch);
  const workspace = new Workspace(workspaceFile);
  const run = findRun(workspace, first.run);
  const classes = classesOf(openRun(workspace, run));
  const { counts } = workspace.matrices.load(run.matrix);
  workspace.close();

  const theirs =
    (file, script, ...more) =>
    async (seed) => {
      const { output, peak } = await peer(script, join(scratch, file), k, seed, ...more);
      return {
        seconds: output.seconds,
        nmi: nmi(classes, output.clusters),
        leaves: new Set(output.clusters).size,
        peak,
      };
    };
  return {
    k,
    matrix: prepareCorpus(counts).methodInput.matrix,
    ours:
      (...flags) =>
      async (seed) => {
        const { output, peak } = await measuredTopictree(['run', first.corpus.name, '-k', k, '--seed', seed, ...flags]);
        const { seconds, scores, nodes } = output;
        const parents = new Set(nodes.map(({ parent }) => parent));
        return {
          seconds: seconds.fit,
          nmi: scores.nmi,
          leaves: nodes.filter(({ id }) => !parents.has(id)).length,
          peak,
        };
      },
    theirs: (...script) => theirs('matrix.mtx', ...script),
    theirsOnCounts(...script) {
      writeFileSync(join(scratch, 'counts.mtx'), [...matrixMarket(counts)].join(''));
      return theirs('counts.mtx', ...script);
    },
  };
}

export const RACE_COLUMNS = ['median seconds', 'range', 'ratio to the first', 'mean NMI', 'leaves', 'peak MB'];

/** A row for each contender. */
export async function race(contenders, turns) {
  const rounds = Array.from({ length: turns }, () => []);
  for (const [turn, round] of rounds.entries())
    for (const run of Object.values(contenders)) round.push(await run(turn + 1));
  const figures = (at, figure) => rounds.map((round) => round[at][figure]);
  return Object.keys(contenders).map((contender, at) => {
    const seconds = figures(at, 'seconds');
    return [
      contender,
      median(seconds).toFixed(2),
      `${Math.min(...seconds).toFixed(2)}–${Math.max(...seconds).toFixed(2)}`,
      (median(seconds) / median(figures(0, 'seconds'))).toFixed(2),
      mean(figures(at, 'nmi')).toFixed(3),
      median(figures(at, 'leaves')),
      median(figures(at, 'peak')),
    ];
  });
}
