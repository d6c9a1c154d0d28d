import { scaleBand, scaleLinear, scalePoint } from 'd3-scale';
import { schemeTableau10 } from 'd3-scale-chromatic';
import { line, stack } from 'd3-shape';
import { counted } from '../core/wording.js';
import type { Insights, TopicInsight } from '../insights/insights.js';
import { percent, points as inPoints } from '../insights/summary.js';
import { MUTED } from '../write/picture/colours.js';
import { element } from '../write/picture/svg.js';
import { textWidth, wrap } from '../write/picture/wrap.js';
import { colourOf, described, dot, faint, fitted, gridLine, moved, rule, swatch, text, tickPercent } from './figure.js';
import { WIDTH, type Cell, type Draw, type Key } from './figure.js';

type Points = NonNullable<Insights['time']>['points'];

interface Band {
  id?: string;
  label: string;
  colour: string;
  members: TopicInsight[];
}

const AXIS = 38;
const PANEL = { height: 146, top: 40, bottom: 112 };
const REST_COLOUR = '#c9c9c4';

/** A path through the periods' shares, and a solid one that leaves out the partial periods. */
export function coursePaths(
  timeline: TopicInsight['timeline'],
  points: Points,
  x: (at: number) => number,
  y: (share: number) => number,
) {
  const path = (isDrawn: (at: number) => boolean) =>
    line<number | null>()
      .digits(1)
      .defined((share, at) => share !== null && isDrawn(at))
      .x((_, at) => x(at))
      .y((share) => y(share!))(timeline) ?? '';
  return { all: path(() => true), whole: path((at) => !points[at].partial) };
}

const rowsOf = (points: Points, topics: TopicInsight[]): Cell[][] => [
  ['topic_id', 'topic', 'period', 'from', 'to', 'partial', 'documents_in_period', 'share'],
  ...topics.flatMap(({ id, label, timeline }) =>
    points.map((point, at) => [
      id,
      label,
      point.label,
      point.from,
      point.to,
      point.partial,
      point.documents,
      timeline[at],
    ]),
  ),
];

const brief = ({ label }: Points[number]) => label.replace(/^Week of /, '');

/** Small multiples, all on one scale. */
export const drawTime: Draw = ({ time }, topics) => {
  const { points, period } = time!;
  const columns = topics.length > 9 ? 4 : topics.length > 4 ? 3 : Math.min(2, topics.length);
  const width = WIDTH / columns;
  const right = width - 18;
  const place = scalePoint(points.keys(), [AXIS, right]);
  const x = (at: number) => place(at)!;
  const highest = topics.reduce((most, { timeline }) => Math.max(most, ...timeline.map((share) => share ?? 0)), 0);
  const y = scaleLinear([0, highest || 1], [PANEL.bottom, PANEL.top]).nice(3);

  const panel = (topic: TopicInsight) => {
    const { id, label, share, timeline, trend } = topic;
    const stroke = { fill: 'none', stroke: colourOf(topic), 'stroke-linejoin': 'round' };
    const { all, whole } = coursePaths(timeline, points, x, y);
    const change = trend?.significant && `${trend.change > 0 ? '▲' : '▼'} ${inPoints(trend.change)} points`;
    const isDotted = (at: number) =>
      points.length <= 16 || points[at].partial || (timeline[at - 1] ?? timeline[at + 1] ?? null) === null;
    return described(label, id, [
      text(0, 8, fitted(label, right), { 'font-weight': 600 }),
      faint(0, 24, `${percent(share)} overall`),
      change ? text(right, 24, change, { 'text-anchor': 'end', 'font-weight': 600 }, 11) : '',
      ...y
        .ticks(3)
        .flatMap((tick) => [
          gridLine(AXIS, y(tick), right, y(tick)),
          faint(AXIS - 6, y(tick), tickPercent(tick), 'end'),
        ]),
      element('path', { d: all, ...stroke, 'stroke-width': 1.2, 'stroke-dasharray': '3 3' }),
      element('path', { d: whole, ...stroke, 'stroke-width': 2 }),
      ...timeline.map((share, at) =>
        share === null || !isDotted(at)
          ? ''
          : described(`${label}, ${points[at].label}: ${percent(share)}`, id, [
              dot(x(at), y(share), points[at].partial ? 2.8 : 1.6, stroke.stroke, !points[at].partial),
            ]),
      ),
      faint(AXIS, PANEL.bottom + 13, brief(points[0])),
      points.length > 1 ? faint(right, PANEL.bottom + 13, brief(points.at(-1)!), 'end') : '',
    ]);
  };
  const marked: Key = [
    text(0, 0, '▲▼', { 'text-anchor': 'middle' }, 8),
    'Fitted change, first date to last, where significant (Holm, 5%)',
  ];
  const partial: Key = [dot(0, 0, 2.8, MUTED, false), `Partial ${period}: the dates cover only some of it`];
  return {
    title: 'Topics over time',
    caption: `Each topic's share of the documents of each ${period}. All panels have the same scale.`,
    width: WIDTH,
    height: Math.ceil(topics.length / columns) * PANEL.height - 10,
    parts: topics.map((topic, at) =>
      moved((at % columns) * width, Math.floor(at / columns) * PANEL.height, [panel(topic)]),
    ),
    legend: [
      [rule(-7, 0, 7, 0), `Share of the ${period}`],
      ...(points.some(({ partial }) => partial) ? [partial] : []),
      ...(topics.some(({ trend }) => trend?.significant) ? [marked] : []),
    ],
    rows: rowsOf(points, topics),
  };
};

/** A column for each period. Only a few bands can be told apart, so those go to the changing and the largest topics. */
export const drawStacked: Draw = ({ time, mentions }, topics) => {
  const { points, period } = time!;
  const changing = ({ trend }: TopicInsight) => Number(trend?.significant ?? false);
  const ranked = topics.toSorted((a, b) => changing(b) - changing(a));
  const rest = topics.length > schemeTableau10.length ? ranked.slice(schemeTableau10.length - 1) : [];
  const bands = topics
    .filter((topic) => !rest.includes(topic))
    .map((topic, at): Band => ({ id: topic.id, label: topic.label, colour: schemeTableau10[at], members: [topic] }));
  if (rest.length > 0) bands.push({ label: counted(rest.length, 'other topic'), colour: REST_COLOUR, members: rest });
  const series = stack<number, Band>()
    .keys(bands)
    .value((at, { members }) => members.reduce((sum, { timeline }) => sum + (timeline[at] ?? 0), 0))([
    ...points.keys(),
  ]);

  const [left, right, bottom] = [AXIS + 22, WIDTH - 240, 400];
  const x = scaleBand(points.keys(), [left, right]).padding(points.length > 60 ? 0 : 0.12);
  const top = Math.max(1, ...series.at(-1)!.map(([, high]) => Number(high.toFixed(3))));
  const y = scaleLinear([0, top], [bottom, 8]).nice(5);
  const every = Math.ceil((Math.max(...points.map(({ label }) => textWidth(label, 11))) + 16) / x.step());
  const middle = (at: number) => x(at)! + x.bandwidth() / 2;
  const paler = { 'fill-opacity': 0.45 };
  return {
    title: 'Shares of the topics over time',
    caption: `The documents of each ${period}, by topic.${mentions ? '' : ' What is missing from 100% is outliers and junk.'}`,
    width: WIDTH,
    height: bottom + 22,
    parts: [
      element(
        'g',
        { transform: `translate(6 ${bottom / 2}) rotate(-90)` },
        faint(0, 0, 'Share of documents', 'middle'),
      ),
      ...y
        .ticks(5)
        .flatMap((tick) => [
          gridLine(left, y(tick), right, y(tick)),
          faint(left - 6, y(tick), tickPercent(tick), 'end'),
        ]),
      ...series.flatMap((spans) =>
        spans.map(([low, high], at) =>
          described(`${spans.key.label}, ${points[at].label}: ${percent(high - low)}`, spans.key.id, [
            element('rect', {
              ...{ x: x(at), y: y(high), width: x.bandwidth(), height: y(low) - y(high), fill: spans.key.colour },
              ...(points[at].partial && paler),
            }),
          ]),
        ),
      ),
      ...points.map(({ label }, at) => (at % every ? '' : faint(middle(at), bottom + 14, label, 'middle'))),
      ...points.map(({ partial }, at) => (partial ? text(middle(at), 3, '*', { 'text-anchor': 'middle' }, 14) : '')),
      ...bands
        .toReversed()
        .map(({ id, label, colour }, at) =>
          moved(right + 26, 18 + at * 36, [
            described(label, id, [
              swatch(colour),
              ...wrap(label, 12, WIDTH - right - 42, 2).map((words, row) => text(15, 14 * row, words)),
            ]),
          ]),
        ),
    ],
    legend: points.some(({ partial }) => partial)
      ? [[swatch(MUTED, paler), `* Paler: a partial ${period}. The dates cover only some of it.`]]
      : [],
    rows: rowsOf(points, topics),
  };
};
