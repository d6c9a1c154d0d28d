import { InputError } from '../../../pipeline/core/errors.js';
import { counted, withCommas } from '../../../pipeline/core/wording.js';
import type { ReadOptions } from '../../../pipeline/read/options.js';
import { addDocuments } from '../../actions/add/add.js';
import { reportAddition } from '../../actions/add/report.js';
import { findRun } from '../../actions/names.js';
import type { AdditionReport } from '../../schemas/add.js';
import type { CommonFlags } from '../flags.js';
import { leavePreparer } from '../leave-preparer.js';
import { readRequest } from '../requests.js';
import { withWorkspace } from '../with-workspace.js';

interface AddFlags extends CommonFlags, ReadOptions {
  name?: string;
}

export default function add([name, ...paths]: string[], flags: AddFlags): Promise<void> {
  return withWorkspace(flags, async (context) => {
    const { workspace, terminal } = context;
    const run =
      paths.length === 0
        ? findRun(workspace, name)
        : await addDocuments({ run: name, paths, read: readRequest(paths, flags).read, name: flags.name }, context);
    const report = reportAddition(workspace, run);
    if (!report) throw new InputError(`Give the documents to add: topictree add ${name} <path>…`);
    terminal.warn(report.warnings);
    terminal.result(report, (report) => [headline(report), shareTable(report), ...proposed(report)].join('\n\n'));
    if (paths.length > 0) leavePreparer(context, report.run);
  });
}

const headline = ({ run, from, corpus, documents, poor }: AdditionReport) =>
  `${run}: ${from} and ${counted(documents.added, 'added document')}, on ${corpus} (${withCommas(documents.after)} in all, ${counted(poor, 'poor fit')})`;

function shareTable({ topics }: AdditionReport): string {
  const line = (cells: string[], name: string) => `${cells.map((cell) => cell.padStart(7)).join('')}  ${name}`;
  const rows = topics
    .filter(({ leaf }) => leaf)
    .sort((a, b) => b.added.share - b.before.share - (a.added.share - a.before.share))
    .map(({ id, label, before, added, after }) =>
      line(
        [before, added, after].map(({ share }) => `${(100 * share).toFixed(1)}%`),
        `${id} ${label}`,
      ),
    );
  return [line(['before', 'added', 'after'], 'topic'), ...rows].join('\n');
}

function proposed({ run, proposals }: AdditionReport): string[] {
  if (proposals.length === 0) return ['No new theme stands out among the added documents.'];
  const open = proposals.find(({ topic }) => topic === null);
  return [
    'Proposed new topics:',
    ...proposals.map(({ id, label, size, terms, examples, topic }) =>
      [
        `${id} ${label} (${withCommas(size)})  ${topic ? `accepted as ${topic}` : terms.join(' ')}`,
        ...examples.map((example) => `   “${example}”`),
      ].join('\n'),
    ),
    ...(open ? [`"topictree edit ${run} accept ${open.id}" accepts one, and "accept" alone all of them.`] : []),
  ];
}
