import { extent, format, range, scaleLinear, scaleLog, symbol, symbolsFill } from 'd3';
import type { ComponentChildren } from 'preact';
import { tooltip } from '../parts/tooltip.js';
import { go } from '../place.js';
import { SECONDS, spreadText, type Measure } from './measures.js';
import { cutOf, rowTitle, type Row } from './rows.js';

export const LETTER_WIDTH = 6.4;
// Eight hues and seven shapes, so that 56 methods all look different.
const HUES = [255, 45, 150, 330, 200, 95, 15, 295];
const SHORTEST_TIME = 0.001;

/** One method through all the charts. */
export interface Series {
  name: string;
  order: number;
  rows: Row[];
  /** Another method is being pointed out. */
  faint: boolean;
}

export interface ChartProps {
  series: Series[];
  measure: Measure;
  width: number;
  height: number;
}

export const lookOf = ({ order, faint }: Series) => ({
  class: faint ? 'series faint' : 'series',
  style: { '--hue': HUES[order % HUES.length] },
});
export const shapeOf = ({ order }: Series): string => symbol(symbolsFill[order % symbolsFill.length], 56)()!;
/** Variants of a method differ at the end of their names, so it is the middle that goes. */
export const shorten = (name: string, letters: number): string =>
  name.length > letters ? `${name.slice(0, Math.floor(letters / 2) - 1)}…${name.slice(-Math.ceil(letters / 2))}` : name;

/** From a deviation below the mean to one above. */
export function reach({ of }: Measure, row: Row): [number, number] {
  const { mean, sd } = of(row)!;
  return [mean - sd, mean + sd];
}

/** The finest run of round times, such as 1, 2, 5, 10, of which at most `most` lie between the two. */
function roundTimes(low: number, high: number, most: number): number[] {
  const decades = range(Math.floor(Math.log10(low)), Math.log10(high));
  const runs = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((steps) =>
    decades.flatMap((power) => steps.map((step) => step * 10 ** power)).filter((time) => time >= low && time <= high),
  );
  return runs.find(({ length }) => length <= most) ?? runs.at(-1)!;
}

/** A scale that holds the rows' figures. Times differ by powers of ten, so theirs is logarithmic. */
export function axisFor(measure: Measure, rows: Row[], span: [number, number]) {
  const count = Math.max(2, Math.min(5, Math.floor(Math.abs(span[1] - span[0]) / 42)));
  if (measure === SECONDS) {
    const [low = 1, high = 1] = extent(rows, (row) => Math.max(SHORTEST_TIME, measure.of(row)!.mean));
    const at = scaleLog([low / 1.6, high * 1.6], span).clamp(true);
    const ticks = roundTimes(low / 1.6, high * 1.6, count + 1);
    return {
      at: (value: number) => at(Math.max(value, SHORTEST_TIME)),
      ticks,
      label: (tick: number) => `${format('~g')(tick)} s`,
    };
  }
  const [low = 0, high = 1] = extent(rows.flatMap((row) => reach(measure, row)));
  const margin = (high - low) * 0.06 || 0.05;
  const at = scaleLinear([low - margin, high + margin], span);
  return { at, ticks: at.ticks(count), label: at.tickFormat(count) };
}
type Axis = ReturnType<typeof axisFor>;

export const Levels = ({ axis, from, to }: { axis: Axis; from: number; to: number }) => (
  <g class="grid levels">
    {axis.ticks.map((tick) => (
      <g key={tick} transform={`translate(0,${axis.at(tick)})`}>
        <line x1={from} x2={to} />
        <text x={from - 6}>{axis.label(tick)}</text>
      </g>
    ))}
  </g>
);

export const Uprights = ({ axis, from, to }: { axis: Axis; from: number; to: number }) => (
  <g class="grid uprights">
    {axis.ticks.map((tick) => (
      <g key={tick} transform={`translate(${axis.at(tick)},0)`}>
        <line y1={from} y2={to} />
        <text y={to + 15}>{axis.label(tick)}</text>
      </g>
    ))}
  </g>
);

/** A row's mark. The keyboard reaches the same figures and runs through the table. */
export function Point({
  series,
  row,
  x,
  y,
  measures,
}: {
  series: Series;
  row: Row;
  x: number;
  y: number;
  measures: Measure[];
}) {
  const { onPointerMove, onPointerLeave } = tooltip((): ComponentChildren => (
    <>
      <strong>{rowTitle(row)}</strong>
      {measures.map((measure) => (
        <span key={measure.key}>
          {measure.name}: {spreadText(measure, row)}
        </span>
      ))}
    </>
  ));
  const hollow = row.cut && measures.includes(SECONDS);
  return (
    <g
      class="point"
      transform={`translate(${x},${y})`}
      onClick={() => go({ run: row.runs[0], cut: cutOf(row) })}
      {...{ onPointerMove, onPointerLeave }}
    >
      <circle r={9} />
      <path class={hollow ? 'hollow' : undefined} d={shapeOf(series)} />
    </g>
  );
}
