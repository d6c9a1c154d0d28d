import { area, line, scaleLinear } from 'd3';
import type { Timeline } from '../../server/http/api-types.js';
import { counted, number, percent } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { tooltip } from '../parts/tooltip.js';
import { useSize } from '../parts/use-size.js';
import { withFilter } from '../place.js';
import { useRun } from '../run/context.js';

type Point = Timeline['points'][number];

const HEIGHT = 220;
const MARGIN = { top: 12, right: 10, bottom: 26, left: 46 };
const LETTER_WIDTH = 7;

export function TimeChart({ points, asShare }: { points: Point[]; asShare: boolean }) {
  const { place } = useRun();
  const { ref, width } = useSize();
  const valueOf = ({ inScope, inCorpus }: Point) => (asShare ? inScope / (inCorpus || 1) : inScope);
  const step = Math.max(0, width - MARGIN.left - MARGIN.right) / points.length;
  const x = (at: number) => MARGIN.left + (at + 0.5) * step;
  const y = scaleLinear([0, Math.max(...points.map(valueOf))], [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(4);

  // A period in which the corpus has nothing is a gap in the record, not a fall to zero.
  const known = points.map((point, at) => ({ point, at })).filter(({ point }) => point.inCorpus > 0);
  const course = known.map(({ point, at }): [number, number] => [x(at), y(valueOf(point))]);
  const labelWidth = points[0].label.length * LETTER_WIDTH;
  const every = Math.ceil((labelWidth + 20) / (step || 1));
  const labelled = [...points.keys()].filter((at) => at % every === 0 && x(at) + labelWidth / 2 <= width);
  const isChosen = ({ from, to }: Point) => from === place.from && to === place.to;
  const tabStop = known.find(({ point }) => isChosen(point)) ?? known[0];

  return (
    <div ref={ref} class="time-chart">
      <svg
        width={width}
        height={HEIGHT}
        role="group"
        aria-label="The topic over time; arrow keys move between periods"
        onKeyDown={moveFocus}
      >
        {y
          .ticks(4)
          .filter((tick) => asShare || Number.isInteger(tick))
          .map((tick) => (
            <g key={tick} class="grid">
              <line x1={MARGIN.left} x2={width - MARGIN.right} y1={y(tick)} y2={y(tick)} />
              <text x={MARGIN.left - 6} y={y(tick)}>
                {asShare ? percent(tick) : number(tick)}
              </text>
            </g>
          ))}
        {labelled.map((at) => (
          <text key={at} class="period" x={Math.max(x(at), labelWidth / 2)} y={HEIGHT - 6}>
            {points[at].label}
          </text>
        ))}
        <path class="area" d={area().y0(y(0))(course)!} />
        <path class="line" d={line()(course)!} />
        {known.map(({ point, at }) => {
          const about = `${counted(point.inScope, 'document')}, ${percent(point.inScope, point.inCorpus)} of the period's`;
          const dates = isChosen(point) ? { from: undefined, to: undefined } : { from: point.from, to: point.to };
          return (
            <Link
              key={point.from}
              to={withFilter(dates)}
              tabindex={at === tabStop.at ? 0 : -1}
              aria-label={`${point.label}: ${about}`}
              aria-current={isChosen(point) ? 'true' : undefined}
              {...tooltip(() => (
                <>
                  <strong>{point.label}</strong>
                  <span>{about}</span>
                </>
              ))}
            >
              <rect x={x(at) - step / 2} y={MARGIN.top} width={step} height={y(0) - MARGIN.top} />
              <circle cx={x(at)} cy={y(valueOf(point))} r={Math.max(1.5, Math.min(4, step / 2.5))} />
            </Link>
          );
        })}
      </svg>
    </div>
  );
}

function moveFocus({ key, target }: KeyboardEvent): void {
  const point = target as Element;
  const next = { ArrowLeft: point.previousElementSibling, ArrowRight: point.nextElementSibling }[key];
  if (next instanceof SVGAElement) next.focus();
}
