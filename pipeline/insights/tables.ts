import { distinctNames } from '../read/column-names.js';
import type { Cell, Table } from '../write/table.js';
import type { Insights, TopicInsight } from './insights.js';

type Columns = [heading: string, cellOf: (topic: TopicInsight) => Cell | null | undefined][];

const yesOrNo = (truth: boolean | undefined) => (truth === undefined ? '' : truth ? 'yes' : 'no');

function tableOf({ topics: all }: Insights, own: Columns): Table {
  const topics = all.filter(({ size }) => size > 0);
  const columns: Columns = [
    ['topic_id', ({ id }) => id],
    ['topic_label', ({ label }) => label],
    ['shown_under', ({ shownUnder }) => shownUnder],
    ['leaf', ({ leaf }) => yesOrNo(leaf)],
    ...own,
  ];
  return {
    header: distinctNames(columns.map(([heading]) => heading)),
    length: topics.length,
    at: (row) => columns.map(([, cellOf]) => cellOf(topics[row]) ?? ''),
  };
}

/** A row for each shown topic, with its share and its differences from the rest. */
export function insightTable(insights: Insights): Table {
  const { time, score, crosstabs } = insights;
  const tested = (
    name: string,
    of: (topic: TopicInsight) => Partial<Record<'low' | 'high', number | null>> & { significant?: boolean },
  ): Columns => [
    [`${name}_low`, (topic) => of(topic).low],
    [`${name}_high`, (topic) => of(topic).high],
    [`${name}_significant`, (topic) => yesOrNo(of(topic).significant)],
  ];
  const trend: Columns = [['trend', ({ trend }) => trend?.change], ...tested('trend', ({ trend }) => trend ?? {})];
  const means: Columns = [
    [`mean ${score?.column}`, ({ score }) => score?.mean],
    ['difference', ({ score }) => score?.difference],
    ...tested('difference', ({ score }) => score ?? {}),
  ];
  const segment: Columns = [
    ['segment_column', ({ segments }) => segments[0]?.column],
    ['segment_value', ({ segments }) => segments[0]?.value],
    ['lift', ({ segments }) => segments[0]?.lift],
    ...tested('lift', ({ segments }) => segments[0] ?? {}),
  ];
  return tableOf(insights, [
    ['junk', ({ junk }) => yesOrNo(junk)],
    ['documents', ({ size }) => size],
    ['share', ({ share }) => share],
    ...(time ? trend : []),
    ...(score ? means : []),
    ...(crosstabs.length > 0 ? segment : []),
  ]);
}

/** Each topic's documents by every value of the compared columns, and by period. Undefined if there are none. */
export function crossTable(insights: Insights): Table | undefined {
  const { crosstabs, time } = insights;
  const byValue = crosstabs.flatMap(({ column, values }, table) =>
    values.map(({ label }, at): Columns[number] => [`${column}: ${label}`, ({ crosstabs }) => crosstabs[table][at]]),
  );
  const byPeriod = (time?.points ?? []).map(({ label, partial, documents }, at): Columns[number] => [
    `${time!.column}: ${label}${partial ? ' (partial)' : ''}`,
    ({ timeline }) => Number(((timeline[at] ?? 0) * documents).toPrecision(5)),
  ]);
  return byValue.length + byPeriod.length > 0 ? tableOf(insights, [...byValue, ...byPeriod]) : undefined;
}
