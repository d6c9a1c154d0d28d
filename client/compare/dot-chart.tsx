import { axisFor, LETTER_WIDTH, lookOf, Point, reach, shorten, Uprights, type ChartProps } from './marks.js';
import { byMeasure } from './rows.js';

const AXIS_HEIGHT = 22;

/** A measure at a single k: the methods from best to worst, and then the supervised ones. */
export function DotChart({ series, measure, width, height }: ChartProps) {
  const rows = byMeasure(
    series.flatMap(({ rows }) => rows.filter(measure.of)),
    measure,
  ).sort((a, b) => Number(a.supervised) - Number(b.supervised));
  const letters = Math.min(Math.max(...rows.map(({ name }) => name.length)), Math.floor((0.45 * width) / LETTER_WIDTH));
  const left = letters * LETTER_WIDTH + 16;
  const x = axisFor(measure, rows, [left, width - 20]);
  const bottom = height - AXIS_HEIGHT;
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={`${measure.name} of each method; the table has the figures`}
    >
      <Uprights axis={x} from={0} to={bottom} />
      {rows.map((row, at) => {
        const one = series.find(({ name }) => name === row.name)!;
        const [low, high] = reach(measure, row).map((value) => x.at(value));
        const y = ((at + 0.5) * bottom) / rows.length;
        return (
          <g key={row.at} {...lookOf(one)}>
            <text class={row.supervised ? 'method-name supervised' : 'method-name'} y={y}>
              <title>{row.name}</title>
              {shorten(row.name, letters)}
            </text>
            <line class="guide" x1={left} x2={width - 20} y1={y} y2={y} />
            <line class="whisker" x1={low} x2={high} y1={y} y2={y} />
            <Point series={one} row={row} x={x.at(measure.of(row)!.mean)} y={y} measures={[measure]} />
          </g>
        );
      })}
    </svg>
  );
}
