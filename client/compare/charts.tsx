import { groups } from 'd3';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { useSize } from '../parts/use-size.js';
import { adjust, here, usePlace } from '../place.js';
import { DotChart } from './dot-chart.js';
import { LineChart } from './line-chart.js';
import { lookOf, shapeOf, type Series } from './marks.js';
import { COHERENCE, NMI, NPMI, SECONDS, upperLevels } from './measures.js';
import { leadingRow, type Row } from './rows.js';
import { TradeChart } from './trade-chart.js';

export function Charts({ rows, onlyK }: { rows: Row[]; onlyK?: number }) {
  const place = usePlace();
  const [pointed, setPointed] = useState<number>();
  const methods = groups(rows, ({ name }) => name);
  const picked = [...methods.keys()].filter((order) => place.picked?.split(',').includes(String(order)));
  const lit = pointed === undefined ? picked : [...picked, pointed];
  const series: Series[] = methods.map(([name, rows], order) => ({
    name,
    order,
    rows: rows.sort((a, b) => a.k - b.k),
    faint: lit.length > 0 && !lit.includes(order),
  }));
  const toggle = (order: number) => {
    const next = picked.includes(order) ? picked.filter((other) => other !== order) : [...picked, order];
    adjust(here({ picked: next.join() || undefined }));
  };

  const sizes = [...new Set(rows.map(({ k }) => k))].sort((a, b) => a - b);
  const quality = rows.some(NMI.of) ? NMI : NPMI;
  const charted = [NMI, ...upperLevels(rows), COHERENCE, NPMI, SECONDS].filter(({ of }) => rows.some(of));
  // With a single k every method has a line of its own.
  const height = sizes.length > 1 ? (series.length > 12 ? 400 : 260) : Math.max(210, 22 + 20 * series.length);
  const k = onlyK ?? leadingRow(rows, quality)?.k ?? sizes[0];
  return (
    <section>
      <header>
        <h2>Charts</h2>
      </header>
      <div class="chart-key" role="group" aria-label="Methods to pick out in the charts">
        {series.map((one) => (
          <button
            key={one.name}
            aria-pressed={picked.includes(one.order)}
            onClick={() => toggle(one.order)}
            onPointerEnter={({ pointerType }) => pointerType === 'mouse' && setPointed(one.order)}
            onPointerLeave={() => setPointed(undefined)}
          >
            <svg viewBox="-8 -8 16 16" aria-hidden="true" {...lookOf(one)}>
              <path d={shapeOf(one)} />
            </svg>
            {one.name}
            {one.rows[0].supervised && <i class="muted">supervised</i>}
          </button>
        ))}
      </div>
      <div class="charts">
        {charted.map((measure) => (
          <Chart
            key={measure.key}
            title={sizes.length > 1 ? `${measure.name} against k` : measure.name}
            hint={measure === SECONDS ? 'lower is better' : 'higher is better'}
          >
            {(width) =>
              sizes.length > 1 ? (
                <LineChart {...{ series, measure, width, height, sizes }} />
              ) : (
                <DotChart {...{ series, measure, width, height }} />
              )
            }
          </Chart>
        ))}
        <Chart title={`${quality.name} against time, k = ${k}`} hint="top left is best">
          {(width) => <TradeChart series={series} measure={quality} width={width} height={height} k={k} />}
        </Chart>
      </div>
      <p class="comparison-notes muted small">
        Bars reach one deviation from the mean, and times are on a logarithmic scale.
        {rows.some(({ cut }) => cut) && ' A hollow mark has the time of the larger tree from which it was cut.'} Click a
        mark to open its first run, or a method above to pick it out.
      </p>
    </section>
  );
}

function Chart({
  title,
  hint,
  children,
}: {
  title: string;
  hint: string;
  children: (width: number) => ComponentChildren;
}) {
  const { ref, width } = useSize();
  return (
    <figure class="comparison-card">
      <figcaption>
        <strong>{title}</strong> <span class="muted small">{hint}</span>
      </figcaption>
      <div ref={ref}>{width > 0 && children(width)}</div>
    </figure>
  );
}
