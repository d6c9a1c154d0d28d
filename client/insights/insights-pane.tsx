import { Empty, Loaded, Warnings } from '../parts/states.js';
import { ChartView } from './chart-view.js';
import { Choices } from './choices.js';
import { SHOWS } from './shown.js';
import { SummaryPage } from './summary-page.js';
import { TopicTable } from './topic-table.js';
import { SAMPLED, useInsights } from './use-insights.js';

const VIEWS = { table: TopicTable, charts: ChartView, summary: SummaryPage };
const QUOTES = 3;
const NOT_WHOLE = `These are not the whole run's figures: they count ${SAMPLED}. The whole run's are shown at full detail, with no filter and the first choices.`;

/** The views across topics. */
export function InsightsPane({ show }: { show: keyof typeof VIEWS }) {
  const insights = useInsights(show === 'summary' ? QUOTES : 0);
  const View = VIEWS[show];
  return (
    <section class="pane insights" aria-label={SHOWS[show]}>
      <Choices found={insights.answer} hasLevel={show !== 'summary'} />
      <Loaded from={insights}>
        {(found) => (
          <>
            <Warnings messages={found.sampled ? [NOT_WHOLE, ...found.warnings] : found.warnings} />
            {found.answered > 0 ? <View found={found} /> : <Empty title="No answered document matches." />}
          </>
        )}
      </Loaded>
    </section>
  );
}
