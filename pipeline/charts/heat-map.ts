import { scaleDivergingLog } from 'd3-scale';
import { interpolateRdBu } from 'd3-scale-chromatic';
import { sixDigits, withCommas } from '../core/wording.js';
import { percent } from '../insights/summary.js';
import { element, textAt } from '../write/picture/svg.js';
import { textWidth, wrap } from '../write/picture/wrap.js';
import { described, faint, fitted, swatch, text, WIDTH, type Draw, type Key } from './figure.js';

const [ROW, NARROWEST_CELL, WIDEST_CELL, WIDEST_LABEL, SLANTED_LABEL] = [24, 42, 150, 270, 170];
/** In fewer documents, nearly every share is extreme by chance. */
const [FEWEST_COLOURED, UNCOLOURED] = [10, '#ffffff'];
const STEPS = { '⅓ or less': 1 / 3, '½': 1 / 2, 'As overall': 1, '2 times': 2, '3 times or more': 3 };

/** The ends of the scheme are left out, so that black figures can be read on every cell. */
const shade = scaleDivergingLog([1 / 3, 1, 3], (along) => interpolateRdBu(0.8 - 0.6 * along)).clamp(true);

/** Topics by the values of the first column of segments. */
export const drawHeatMap: Draw = ({ crosstabs: [{ column, values }], weightColumn }, topics) => {
  const isFew = ({ documents }: { documents: number }) => !weightColumn && documents < FEWEST_COLOURED;
  const cells = topics.map((topic) =>
    values.map(({ label, documents }, at) => {
      const count = topic.crosstabs[0][at];
      const share = count / documents;
      const significant = topic.segments.some((own) => own.significant && own.column === column && own.value === label);
      return { topic, label, documents, count, share, lift: topic.share > 0 ? share / topic.share : 1, significant };
    }),
  );
  const labels = Math.min(WIDEST_LABEL, Math.max(...topics.map(({ label }) => textWidth(label, 12)))) + 12;
  const left = labels + 56;
  const cell = Math.max(NARROWEST_CELL, Math.min(WIDEST_CELL, (WIDTH - left) / values.length));
  const headings = values.map(({ label }) => wrap(label, 11, cell - 4, 3));
  const isSlanted = headings.some((lines, at) => lines.join(' ') !== values[at].label);
  const slant = 0.71 * Math.min(SLANTED_LABEL, Math.max(...values.map(({ label }) => textWidth(label, 11))));
  const top = 24 + (isSlanted ? slant + 8 : 14 * Math.max(...headings.map(({ length }) => length)));

  const heading = ({ label, documents }: (typeof values)[number], at: number) => {
    const x = left + (at + 0.5) * cell;
    const lines = headings[at].toReversed();
    return described(label, undefined, [
      ...(isSlanted
        ? [
            element(
              'g',
              { transform: `translate(${x.toFixed(1)} ${(top - 24).toFixed(1)}) rotate(-45)` },
              text(0, 0, fitted(label, SLANTED_LABEL + 1, 11), {}, 11),
            ),
          ]
        : lines.map((line, row) =>
            text(x, top - 26 - 14 * row, line, { 'text-anchor': 'middle', 'font-weight': 600 }, 11),
          )),
      faint(x, top - 10, withCommas(Math.round(documents)), 'middle'),
    ]);
  };
  const row = ({ id, label, share: overall }: (typeof topics)[number], at: number) => {
    const y = top + (at + 0.5) * ROW;
    return described(label, id, [
      text(labels - 10, y, fitted(label, WIDEST_LABEL), { 'text-anchor': 'end' }),
      faint(left - 10, y, percent(overall), 'end'),
      ...cells[at].map(({ label: value, share, lift, significant }, place) => {
        const x = left + place * cell;
        return described(`${label}, ${value}: ${percent(share)}, ${lift.toFixed(1)} times its share overall`, id, [
          element('rect', {
            x,
            y: y - ROW / 2,
            width: cell - 1,
            height: ROW - 1,
            fill: isFew(values[place]) && !significant ? UNCOLOURED : shade(Math.max(lift, 0.01)),
          }),
          textAt(x + cell / 2, y, 11, (share > 0 ? percent(share) : '0') + (significant ? '*' : ''), {
            ...{ fill: '#000000', 'text-anchor': 'middle', 'font-weight': significant ? 700 : undefined },
          }),
        ]);
      }),
    ]);
  };
  return {
    title: `Topics by ${column}`,
    caption:
      "Each topic's share of the documents that have each value. Colour compares that with its share overall." +
      (values.some(isFew)
        ? ` A value with under ${FEWEST_COLOURED} documents is coloured only where significant.`
        : ''),
    width: Math.max(WIDTH, left + cell * values.length + (isSlanted ? slant : 0)),
    height: top + ROW * topics.length,
    parts: [
      faint(labels - 10, top - 10, weightColumn ? 'Total weight' : 'Documents', 'end'),
      faint(left - 10, top - 10, 'All', 'end'),
      ...values.map(heading),
      ...topics.map(row),
    ],
    legend: [
      ...Object.entries(STEPS).map(([name, lift]): Key => [
        swatch(shade(lift), { stroke: '#b9bbb8', 'stroke-width': 0.5 }),
        name,
      ]),
      [text(4, 2, '*', { 'font-weight': 700 }, 14), 'Significantly above the rest (Holm, 5%)'],
    ],
    rows: [
      ['topic_id', 'topic', 'column', 'value', 'documents', 'documents_with_value', 'share', 'lift', 'significant'],
      ...cells
        .flat()
        .map(({ topic, label, count, documents, share, lift, significant }) => [
          topic.id,
          topic.label,
          column,
          label,
          count,
          documents,
          sixDigits(share),
          sixDigits(lift),
          significant,
        ]),
    ],
  };
};
