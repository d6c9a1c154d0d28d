import { counted, withCommas } from '../../pipeline/core/wording.js';
import { branchesOf } from '../../pipeline/layout/branches.js';
import type { RunReport } from '../schemas/runs.js';
import { levelLines, splitLines } from './tree-lines.js';

/** A run as an indented tree, with its figures below. */
export function formatRun(report: RunReport, view?: 'levels' | 'splits'): string {
  const { run, method, seed, corpus, nodes, outliers, scores, seconds, edits } = report;
  const stopped = edits.made ? `With ${counted(edits.made, 'edit')}; --fitted shows it without.` : report.stopped;
  const figures = [
    counted(branchesOf(nodes).leaves, 'topic'),
    counted(outliers, 'outlier'),
    corpus.nonAnswers > 0 && counted(corpus.nonAnswers, 'non-answer'),
    counted(corpus.empty - corpus.nonAnswers, corpus.nonAnswers ? 'other empty document' : 'empty document'),
    report.labelled !== null && `saw ${counted(report.labelled, 'label')}`,
    scores.nmi !== null && `NMI ${scores.nmi.toFixed(3)}${report.labelled ? ' on the rest' : ''}`,
    `coherence ${scores.coherence.toFixed(1)}`,
    `fitted in ${seconds.fit.toFixed(2)} s`,
  ];
  const size = `${counted(corpus.documents, 'document')}, ${counted(corpus.terms, 'term')}`;
  const meaning = report.meaning ? ` with meaning from ${report.meaning.encoder ?? report.meaning.vectors}` : '';
  const heading = `${run}: ${method}${meaning}, seed ${seed}, on ${corpus.name} (${size})`;
  return [
    heading,
    '',
    ...(view === 'splits' ? splitLines : levelLines)(report),
    '',
    figures.filter(Boolean).join(' · '),
    ...[stopped, report.form, report.streamed && streamedNote(report.streamed)].filter(Boolean),
  ].join('\n');
}

const streamedNote = ({ memory, sample }: NonNullable<RunReport['streamed']>) =>
  `Streamed within ${withCommas(memory)} MB: the tree was grown and named on a sample of ${counted(sample, 'document')}, and then all were placed.`;
