import { resolve } from 'node:path';
import { InputError } from '../../../pipeline/core/errors.js';
import { findMethod, listMethods, USUALLY_COMPARED } from '../../../pipeline/methods/registry.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import { planComparison } from '../../actions/compare/plan.js';
import { reportComparison } from '../../actions/compare/report.js';
import { runComparison } from '../../actions/compare/run-comparison.js';
import { comparisonCsv } from '../../actions/compare/table.js';
import { recordJob, titleOf } from '../../actions/record-job.js';
import type { InputFlags } from '../flags.js';
import { checkIsNotSource, checkTakesText } from '../check-out.js';
import { formatComparison } from '../format-comparison.js';
import { corpusRequest, meaningFrom, settingsFrom } from '../requests.js';
import { printable } from '../terminal.js';
import { withWorkspace, type CommandContext } from '../with-workspace.js';
import { writeToFile, writeToStandardOutput } from '../write-out.js';
import type { MeaningOptions } from '../../../pipeline/embed/choice.js';

interface CompareFlags extends InputFlags, MeaningOptions {
  k?: number[];
  methods?: string;
  seeds?: number;
  set?: string[];
  format?: string;
  out?: string;
}

export default function compare(operands: string[], flags: CompareFlags): Promise<void> {
  const { k, seeds, out } = flags;
  const methods = methodsFrom(flags);
  const format = flags.format ?? /\.(csv|json)$/i.exec(out ?? '')?.[1].toLowerCase() ?? (flags.json ? 'json' : 'table');
  if (out && !flags.format) checkTakesText(out, '.csv, which Excel opens, or with .json or .txt');
  const work = async (context: CommandContext) => {
    const { workspace, terminal } = context;
    if (out && resolve(out) === workspace.file)
      throw new InputError(`${out} is the workspace itself. Name another file.`);
    const request = { ...corpusRequest(workspace, operands, flags), ...meaningFrom(flags), methods, k, seeds };
    const reading = { kind: 'compare', title: titleOf(request), settings: { methods, k, seeds } } as const;
    const { comparison, warnings } = await recordJob(context, reading, (context) => planComparison(request, context));
    terminal.warn(warnings);
    if (out) checkIsNotSource(out, workspace, comparison.corpus);
    await runComparison(comparison, context);
    terminal.clearProgress();

    const report = reportComparison(workspace, comparison);
    if (report.rows.every(({ runs }) => runs.length === 0)) throw new InputError(report.rows[0].error!);
    const pieces =
      format === 'csv'
        ? [out ? BYTE_ORDER_MARK : '', ...comparisonCsv(report)]
        : [format === 'json' ? JSON.stringify(report, null, 2) : printable(formatComparison(report)), '\n'];
    await (out ? writeToFile(out, pieces) : writeToStandardOutput(pieces));
    if (format === 'csv') terminal.inform(report.notes.join('\n'));
    if (report.classes === null) terminal.inform('To score against known classes too, name their column with --label.');
    if (out) terminal.inform(`Wrote ${out}.`);
  };
  return withWorkspace(flags, work, { create: true });
}

/** Each is a name and perhaps options of its own, as in nmf-flat:ncw=true, which win over those of --set. */
function methodsFrom({ methods, set }: CompareFlags) {
  const written = methods === 'all' ? listMethods().map(({ name }) => name) : (methods?.split(',') ?? USUALLY_COMPARED);
  const shared = Object.entries(settingsFrom(set));
  const entries = written.map((entry) => {
    const [name, ...own] = entry.trim().split(':');
    return { method: findMethod(name), own: settingsFrom(own) };
  });
  for (const [option] of shared) {
    if (entries.some(({ method }) => Object.hasOwn(method.options, option))) continue;
    throw new InputError(`None of these methods has the option "${option}". "topictree methods" lists the options.`);
  }
  return entries.map(({ method, own }) => ({
    method: method.name,
    options: { ...Object.fromEntries(shared.filter(([option]) => Object.hasOwn(method.options, option))), ...own },
  }));
}
