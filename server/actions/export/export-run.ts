import { asFitted, type Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import type { ChartKind } from '../../../pipeline/charts/kinds.js';
import { InputError } from '../../../pipeline/core/errors.js';
import type { Content, NamedContent } from '../../../pipeline/write/content.js';
import type { Scope } from '../../schemas/browse.js';
import type { InsightChoices } from '../../schemas/insights.js';
import { runName } from '../names.js';
import { openRun } from '../open-run.js';
import { FORMATS, formatsThatTake, type Extras, type FormatName } from './formats.js';
import { isFiltered, select } from './selection.js';

export interface ExportRequest extends Scope, InsightChoices, Omit<Extras, 'insights'> {
  format: FormatName;
  fitted?: boolean;
  chart?: ChartKind;
  level?: number;
}

export interface Exported {
  /** A name to save it under. */
  name: string;
  /** How many documents are in the scope. */
  documents: number;
  /** As one file: a format of several is zipped. Read either this or `files`, and only once. */
  content: Content;
  files?: NamedContent[];
}

/** Any refusal comes from this call, before a byte is written. */
export async function exportRun(workspace: Workspace, run: Run, request: ExportRequest): Promise<Exported> {
  checkRequest(request);
  const { format: formatName, fitted, soft, view, topic, cut } = request;
  const format = FORMATS[formatName];
  const opened = openRun(workspace, fitted ? asFitted(run) : run, cut);
  const selection = await select(opened, request);

  const parts = [
    opened.corpus.name,
    runName(run.id),
    topic,
    isFiltered(request) && 'filtered',
    view === 'splits' && view,
    request.chart,
  ];
  const described = { name: parts.filter(Boolean).join('-') + format.ending, documents: selection.positions.length };
  if (request.chart) {
    const { exportChart } = await import('./charts.js');
    return {
      ...described,
      content: await exportChart(selection, { ...request, chart: request.chart }, choicesIn(request)),
    };
  }
  if ('write' in format)
    return { ...described, content: await format.write(selection, { soft, view, insights: choicesIn(request) }) };
  const files = await format.writeFiles(selection, { soft, view });
  const { zipped } = await import('../../../pipeline/write/zip.js');
  return { ...described, files, content: zipped(files) };
}

const choicesIn = ({ by, score, weightColumn, period, count }: InsightChoices) => ({
  by,
  score,
  weightColumn,
  period,
  count,
});

function checkRequest(request: ExportRequest): void {
  const { format, topic, column, value, soft, view } = request;
  const { takes } = FORMATS[format];
  if (!column !== (value === undefined)) {
    throw new InputError('A filter by column needs both the column and the value. Give both, or neither.');
  }
  if ((topic || isFiltered(request)) && !takes.includes('scope')) {
    throw new InputError(`The format ${format} always holds the whole run. Leave out the topic, search and filter.`);
  }
  if (soft && !takes.includes('soft')) {
    throw new InputError(
      `The format ${format} has no place for soft weights. Choose from ${formatsThatTake('soft').join(', ')}.`,
    );
  }
  if (request.chart && (soft || view || !['svg', 'png', 'csv'].includes(format))) {
    throw new InputError(
      'A chart is saved as svg, png or csv, with no view or soft weights. Choose one of those formats.',
    );
  }
  if (request.level !== undefined && (!request.chart || request.level < 1))
    throw new InputError(
      'A level is 1 or more, and only a chart has one. For fewer topics in other formats, use a cut.',
    );
  if (
    !request.chart &&
    Object.values(choicesIn(request)).some((choice) => choice !== undefined) &&
    !takes.includes('insights')
  ) {
    throw new InputError(
      `The format ${format} does not compare topics by columns. Choose from ${formatsThatTake('insights').join(', ')}.`,
    );
  }
  if (view && !takes.includes('view')) {
    throw new InputError(
      `The format ${format} is not a picture, so it has no view. Choose ${formatsThatTake('view').join(' or ')}.`,
    );
  }
}
