// The one table of formats, from which the flags, the API and the page's dialog are made. Writers load when used.
import type { Content, NamedContent } from '../../../pipeline/write/content.js';
import type { InsightChoices } from '../../schemas/insights.js';
import type { Selection } from './selection.js';

export const VIEWS = ['map', 'splits'] as const;
export const GROUPS = ['Tables', 'For a report', 'For other programs'] as const;
/** What only some formats can do: hold a part of the run, add soft assignments, draw either view, compare topics by columns. */
export const ABILITIES = ['scope', 'soft', 'view', 'insights'] as const;

export interface Extras {
  soft?: boolean;
  insights?: InsightChoices;
  view?: (typeof VIEWS)[number];
}

type Writer<Result> = (selection: Selection, extras: Extras) => Promise<Result>;

export type Format = {
  title: string;
  about: string;
  group: (typeof GROUPS)[number];
  takes: (typeof ABILITIES)[number][];
  /** How a download's name ends. */
  ending: string;
  /** The endings of a path that stand for this format. */
  knownBy?: RegExp;
  type: string;
  binary?: boolean;
} & ({ write: Writer<Content> } | { writeFiles: Writer<NamedContent[]> });

const tables = () => import('./tables.js');
const trees = () => import('./trees.js');
const matrices = () => import('./matrix-files.js');

export const CSV_TYPE = 'text/csv; charset=utf-8';

const TABLE = {
  xlsx: {
    title: 'Excel workbook',
    about: 'Your rows with their topics, and sheets of topics and findings',
    group: 'Tables',
    takes: ['scope', 'soft', 'insights'],
    ending: '.xlsx',
    knownBy: /\.xlsx$/i,
    type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    binary: true,
    write: async (selection, { soft, insights }) => (await tables()).exportWorkbook(selection, soft, insights),
  },
  csv: {
    title: 'Documents as CSV',
    about: 'Your rows with their topics',
    group: 'Tables',
    takes: ['scope', 'soft'],
    ending: '.csv',
    knownBy: /\.csv$/i,
    type: CSV_TYPE,
    write: async (selection, { soft }) => (await tables()).exportDocuments(selection, soft),
  },
  topics: {
    title: 'Topics as CSV',
    about: 'A row for each topic, with its size and terms',
    group: 'Tables',
    takes: ['scope'],
    ending: '-topics.csv',
    type: CSV_TYPE,
    write: async (selection) => (await tables()).exportTopics(selection),
  },
  html: {
    title: 'Web page',
    about: 'This browser in one file, which works offline',
    group: 'For a report',
    takes: ['scope', 'insights'],
    ending: '.html',
    knownBy: /\.html?$/i,
    type: 'text/html; charset=utf-8',
    write: async ({ opened, scope }, { insights }) =>
      (await import('./html.js')).exportHtml(opened, { ...scope, choices: insights }),
  },
  summary: {
    title: 'Summary',
    about: 'The findings, and each theme with its share and quotes, in Markdown',
    group: 'For a report',
    takes: ['scope', 'insights'],
    ending: '-summary.md',
    type: 'text/markdown; charset=utf-8',
    write: async (selection, { insights }) => (await import('./insights.js')).exportSummary(selection, insights),
  },
  png: {
    title: 'Picture as PNG',
    about: 'To paste into slides or a message',
    group: 'For a report',
    takes: ['scope', 'view'],
    ending: '.png',
    knownBy: /\.png$/i,
    type: 'image/png',
    binary: true,
    write: async (selection, { view }) => (await trees()).exportPng(selection, view),
  },
  svg: {
    title: 'Picture as SVG',
    about: 'Sharp at any size, and can be edited',
    group: 'For a report',
    takes: ['scope', 'view'],
    ending: '.svg',
    knownBy: /\.svg$/i,
    type: 'image/svg+xml',
    write: async (selection, { view }) => (await trees()).exportSvg(selection, view),
  },
  markdown: {
    title: 'Outline',
    about: 'The topics as a nested list, in Markdown',
    group: 'For a report',
    takes: ['scope'],
    ending: '.md',
    knownBy: /\.(md|markdown)$/i,
    type: 'text/markdown; charset=utf-8',
    write: async (selection) => (await trees()).exportMarkdown(selection),
  },
  model: {
    title: 'Model',
    about: 'To classify new documents on another machine',
    group: 'For other programs',
    takes: [],
    ending: '.model',
    knownBy: /\.model$/i,
    type: 'application/octet-stream',
    binary: true,
    write: async ({ opened }) => (await import('../classify/model-file.js')).exportModel(opened),
  },
  json: {
    title: 'JSON',
    about: 'The topics and the documents',
    group: 'For other programs',
    takes: ['scope', 'soft'],
    ending: '.json',
    knownBy: /\.json$/i,
    type: 'application/json',
    write: async (selection, { soft }) => (await import('./json.js')).exportJson(selection, soft),
  },
  newick: {
    title: 'Newick',
    about: 'For programs that draw trees',
    group: 'For other programs',
    takes: ['scope'],
    ending: '.nwk',
    knownBy: /\.(nwk|newick)$/i,
    type: 'text/plain; charset=utf-8',
    write: async (selection) => (await trees()).exportNewick(selection),
  },
  smallk: {
    title: 'smallk',
    about: 'Tree and assignment files, for a binary tree',
    group: 'For other programs',
    takes: ['scope'],
    ending: '-smallk.zip',
    type: 'application/zip',
    writeFiles: async (selection) => (await matrices()).exportSmallk(selection),
  },
  mtx: {
    title: 'Matrix Market',
    about: 'The TF-IDF matrix and its terms',
    group: 'For other programs',
    takes: [],
    ending: '-mtx.zip',
    type: 'application/zip',
    writeFiles: async (selection) => (await matrices()).exportMatrix(selection),
  },
  factors: {
    title: 'Factors',
    about: 'W and H of a flat factorisation, as CSV',
    group: 'For other programs',
    takes: [],
    ending: '-factors.zip',
    type: 'application/zip',
    writeFiles: async (selection) => (await matrices()).exportFactors(selection),
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof TABLE;
export const FORMATS: Record<FormatName, Format> = TABLE;
export const EXPORT_FORMATS = Object.keys(TABLE) as FormatName[];

export const formatsThatTake = (ability: Format['takes'][number]): FormatName[] =>
  EXPORT_FORMATS.filter((name) => FORMATS[name].takes.includes(ability));
