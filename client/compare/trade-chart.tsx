import { placeLabels } from './labels.js';
import { axisFor, LETTER_WIDTH, Levels, lookOf, Point, reach, shorten, Uprights, type ChartProps } from './marks.js';
import { SECONDS } from './measures.js';
import { byMeasure } from './rows.js';

const MARGIN = { top: 8, right: 16, bottom: 36, left: 50 };
const LONGEST_LABEL = 28;

/** Quality against time at one k. The top left corner is the place to be. */
export function TradeChart({ series, measure, width, height, k }: ChartProps & { k: number }) {
  const all = series.flatMap(({ rows }) => rows.filter((row) => row.k === k && measure.of(row) && row.seconds));
  const rows = byMeasure(all, measure);
  const frame = { ...MARGIN, right: width - MARGIN.right, bottom: height - MARGIN.bottom };
  const x = axisFor(SECONDS, rows, [frame.left, frame.right]);
  const y = axisFor(measure, rows, [frame.bottom, frame.top]);
  const points = rows.map((row) => {
    const label = shorten(row.name, LONGEST_LABEL);
    return {
      row,
      label,
      x: x.at(row.seconds!.mean),
      y: y.at(measure.of(row)!.mean),
      width: label.length * LETTER_WIDTH,
    };
  });
  const boxes = placeLabels(points, { ...frame, top: 0, right: width });
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={`${measure.name} against time; the table has the figures`}
    >
      <Levels axis={y} from={frame.left} to={frame.right} />
      <Uprights axis={x} from={frame.top} to={frame.bottom} />
      <text class="axis-name" x={(frame.left + frame.right) / 2} y={height - 3}>
        Time of a fit
      </text>
      {points.map((point, at) => {
        const one = series.find(({ name }) => name === point.row.name)!;
        const [low, high] = reach(measure, point.row).map((value) => y.at(value));
        const box = boxes[at];
        return (
          <g key={point.row.at} {...lookOf(one)}>
            <line class="whisker" x1={point.x} x2={point.x} y1={low} y2={high} />
            {box && (
              <text
                class={point.row.supervised ? 'method-name supervised' : 'method-name'}
                text-anchor={box.left > point.x ? 'start' : box.right < point.x ? 'end' : 'middle'}
                x={Math.max(box.left, Math.min(box.right, point.x))}
                y={(box.top + box.bottom) / 2}
              >
                {point.label}
              </text>
            )}
            <Point series={one} row={point.row} x={point.x} y={point.y} measures={[measure, SECONDS]} />
          </g>
        );
      })}
    </svg>
  );
}
