import { useMemo } from 'preact/hooks';
import { chartObstacle, drawChart } from '../../pipeline/charts/charts.js';
import type { ChartKind } from '../../pipeline/charts/kinds.js';
import { useAction } from '../api/use-action.js';
import { Empty, Problem } from '../parts/states.js';
import { oneOf, Switch } from '../parts/switch.js';
import { go, withTopic } from '../place.js';
import { useRun } from '../run/context.js';
import { conditionsIn } from './conditions.js';
import { saveChart } from './save-chart.js';
import { levelOf, type Found } from './use-insights.js';

const NAMES: Record<ChartKind, string> = {
  time: 'Over time',
  stacked: 'Stacked',
  heatmap: 'Heat map',
  score: 'Size and score',
};

function followTopic({ target }: MouseEvent): void {
  const topic = (target as Element).closest('[data-topic]')?.getAttribute('data-topic');
  if (topic) go(withTopic(topic));
}

export function ChartView({ found }: { found: Found }) {
  const { place, report } = useRun();
  const action = useAction();
  const level = levelOf(place);
  const possible = (Object.keys(NAMES) as ChartKind[]).find((kind) => !chartObstacle(kind, found, level));
  const kind = oneOf(NAMES, place.chart) ?? possible ?? 'time';
  const obstacle = chartObstacle(kind, found, level);
  const options = { corpus: report.corpus.name, conditions: conditionsIn(place, found), level };
  const chart = useMemo(() => (obstacle ? undefined : drawChart(kind, found, options)), [kind, found, level]);
  return (
    <>
      <div class="insight-actions">
        <Switch label="Kind of chart" sets="chart" choices={NAMES} chosen={kind} look="pills" />
        {chart && (
          <div class="buttons">
            {(['svg', 'png', 'csv'] as const).map((format) => (
              <button
                key={format}
                onClick={() =>
                  action.perform(() =>
                    saveChart(
                      chart,
                      `${options.corpus}-${report.run}-${kind}${found.sampled ? '-sample' : ''}`,
                      format,
                    ),
                  )
                }
              >
                Save {format.toUpperCase()}
              </button>
            ))}
          </div>
        )}
      </div>
      <Problem message={action.error} />
      {chart ? (
        // Every text in it was escaped as it was drawn.
        <div
          class="insight-chart"
          role="group"
          aria-label={chart.title}
          tabIndex={0}
          onClick={followTopic}
          dangerouslySetInnerHTML={{ __html: chart.svg }}
        />
      ) : (
        <Empty title={obstacle!} />
      )}
    </>
  );
}
