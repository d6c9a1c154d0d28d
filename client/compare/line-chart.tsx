import { extent, line, scaleLinear } from 'd3';
import { axisFor, Levels, lookOf, Point, reach, Uprights, type ChartProps } from './marks.js';

const MARGIN = { top: 8, right: 16, bottom: 36, left: 50 };
const TICK_ROOM = 26;

/** A measure against k, with a line for each method. */
export function LineChart({ series, measure, width, height, sizes }: ChartProps & { sizes: number[] }) {
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = scaleLinear(extent(sizes) as [number, number], [MARGIN.left + 10, right - 10]);
  const y = axisFor(
    measure,
    series.flatMap(({ rows }) => rows.filter(measure.of)),
    [bottom, MARGIN.top],
  );
  const roomy = sizes.every((k, at) => at === 0 || x(k) - x(sizes[at - 1]) >= TICK_ROOM);
  const ticks = roomy ? sizes : x.ticks(5).filter(Number.isInteger);
  return (
    <svg width={width} height={height} role="img" aria-label={`${measure.name} against k; the table has the figures`}>
      <Levels axis={y} from={MARGIN.left} to={right} />
      <Uprights axis={{ at: x, ticks, label: String }} from={bottom - 4} to={bottom} />
      <text class="axis-name" x={(MARGIN.left + right) / 2} y={height - 3}>
        Topics (k)
      </text>
      {series.map((one) => {
        const points = one.rows.filter(measure.of).map((row) => ({ row, x: x(row.k), y: y.at(measure.of(row)!.mean) }));
        return (
          <g key={one.name} {...lookOf(one)}>
            <path
              class={one.rows[0].supervised ? 'course dashed' : 'course'}
              d={line()(points.map(({ x, y }) => [x, y])) ?? ''}
            />
            {points.map((point) => {
              const [low, high] = reach(measure, point.row).map((value) => y.at(value));
              return (
                <g key={point.row.at}>
                  <line class="whisker" x1={point.x} x2={point.x} y1={low} y2={high} />
                  <Point series={one} measures={[measure]} {...point} />
                </g>
              );
            })}
          </g>
        );
      })}
    </svg>
  );
}
