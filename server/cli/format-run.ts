import type { TopicNode } from '../../pipeline/core/public-form.js';
import { counted, withCommas } from '../../pipeline/core/wording.js';
import type { RunReport } from '../schemas/runs.js';

const LEAF_TERMS = 6;

/** A run as an indented tree, with its figures below. */
export function formatRun(report: RunReport): string {
  const { run, method, seed, corpus, nodes, outliers, scores, seconds, edits } = report;
  const stopped = edits.made ? `With ${counted(edits.made, 'edit')}; --fitted shows it without.` : report.stopped;
  const children = new Map<string | null, TopicNode[]>();
  for (const node of nodes) children.set(node.parent, [...(children.get(node.parent) ?? []), node]);

  const indents = new Map<string | null, string>();
  const lines = nodes.map((node) => {
    const last = children.get(node.parent)!.at(-1) === node;
    const indent = indents.get(node.parent) ?? '';
    const [branch, below] = node.parent === null ? ['', ''] : last ? ['└─ ', '   '] : ['├─ ', '│  '];
    indents.set(node.id, indent + below);
    const size = withCommas(node.size) + (node.outliers ? `, ${counted(node.outliers, 'outlier')}` : '');
    const inLabel = node.label.toLowerCase().split(/[\s,]+/);
    const terms = children.has(node.id)
      ? []
      : node.terms.filter((term) => !inLabel.includes(term.toLowerCase())).slice(0, LEAF_TERMS);
    return `${indent}${branch}${node.id} ${node.label} (${size})  ${terms.join(' ')}`.trimEnd();
  });

  const figures = [
    counted(nodes.filter(({ id }) => !children.has(id)).length, 'topic'),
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
    ...lines,
    ...(corpus.nonAnswers
      ? [`No answer (${withCommas(corpus.nonAnswers)})  in no topic; --keep-non-answers analyses them`]
      : []),
    '',
    figures.filter(Boolean).join(' · '),
    ...[stopped, report.form].filter(Boolean),
  ].join('\n');
}
