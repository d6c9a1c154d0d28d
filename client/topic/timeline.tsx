import type { Timeline as Course } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { counted } from '../parts/format.js';
import { Select } from '../parts/select.js';
import { Empty, Loaded } from '../parts/states.js';
import { oneOf, Switch } from '../parts/switch.js';
import { go, here } from '../place.js';
import { useRun } from '../run/context.js';
import { DocumentList } from './document-list.js';
import { scopeOf } from './scope.js';
import { TimeChart } from './time-chart.js';

const MEASURES = { count: 'Documents', share: 'Share of the period' };

export function Timeline() {
  const view = useRun();
  const { place } = view;
  // The chart keeps its whole span, and marks the chosen dates in it.
  const course = useApi<Course>(
    view.path(['timeline'], { ...scopeOf(view), from: undefined, to: undefined, period: place.period }),
  );
  const measure = oneOf(MEASURES, place.measure) ?? 'count';
  return (
    <>
      <Loaded from={course}>
        {({ period, periods, points, undated }) =>
          points.every(({ inScope }) => inScope === 0) ? (
            <Empty title="None of these documents has a date." />
          ) : (
            <>
              <div class="heading-row">
                <Select
                  label="By"
                  value={period}
                  choices={periods.map((name) => [name, name])}
                  onChange={(period) => go(here({ period }))}
                />
                <Switch label="Measure" sets="measure" choices={MEASURES} chosen={measure} look="pills" />
              </div>
              <TimeChart points={points} asShare={measure === 'share'} />
              <p class="muted small">
                Choose a point to list its documents.{' '}
                {undated > 0 && `Not shown: ${counted(undated, 'document')} with no such date.`}
              </p>
            </>
          )
        }
      </Loaded>
      {(place.from || place.to) && <DocumentList />}
    </>
  );
}
