import { expect, test } from 'vitest';
import { codeColumn } from '../../../pipeline/browse/columns.js';
import { dateColumn } from '../../../pipeline/browse/timeline.js';
import { typedColumn } from '../../../pipeline/browse/typed-column.js';
import {
  allowancesOf,
  compareOverTime,
  compareScores,
  compareSegments,
} from '../../../pipeline/insights/compare-topics.js';
import { periodsOf } from '../../../pipeline/insights/periods.js';
import { seededRandom } from '../../../pipeline/matrix/random.js';
import { range } from '../../../pipeline/matrix/rows.js';

const TRIALS = 200;

test.each(['even', 'uneven'])(
  'columns of pure chance seldom get a mark, with small topics, skewed values and %s weights',
  (kind) => {
    const random = seededRandom(3);
    const everyone = range(800);
    const members = Array.from({ length: 40 }, (_, topic) =>
      everyone.filter((at) => Math.floor(Math.sqrt(2 * at)) === topic),
    );
    const skewed = (count) => 1 + Math.floor(count * random() ** 3);
    const column = (cellOf) => codeColumn(everyone, () => String(cellOf()));
    const marked = { trend: 0, score: 0, segment: 0 };
    for (let trial = 0; trial < TRIALS; trial++) {
      const weights = Float64Array.from(everyone, () => (kind === 'even' ? 1 : skewed(5)));
      const population = { everyone, weights, members, alpha: 0.05, allowances: allowancesOf(members.map(() => true)) };
      const periods = periodsOf(dateColumn(column(() => `2024-0${skewed(9)}`)), everyone);
      marked.trend += compareOverTime(population, periods).topics.some(({ trend }) => trend.significant);
      marked.score += compareScores(population, 'score', typedColumn(column(() => skewed(5)))).topics.some(
        ({ significant }) => significant,
      );
      const columns = new Map(['a', 'b'].map((name) => [name, typedColumn(column(() => name + skewed(6)))]));
      marked.segment += compareSegments(population, columns).topics.some(({ segments }) => segments[0]?.significant);
    }
    for (const count of Object.values(marked)) expect(count / TRIALS).toBeLessThanOrEqual(0.07);
  },
);
