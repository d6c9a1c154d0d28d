import { scaleLinear } from 'd3-scale';
import { shortened } from '../core/wording.js';
import { figure, percent } from '../insights/summary.js';
import { MUTED } from '../write/picture/colours.js';
import { element } from '../write/picture/svg.js';
import { textWidth } from '../write/picture/wrap.js';
import { colourOf, described, dot, faint, fitted, gridLine, rule, swatch, text, tickPercent } from './figure.js';
import { WIDTH, type Draw, type Key } from './figure.js';
import { topicsAt } from './levels.js';
import { placeLabels } from './place-labels.js';

const [LEFT, TOP, RIGHT, BOTTOM] = [72, 6, WIDTH - 14, 520];
const ANCHORS = ['end', 'middle', 'start'];

export const drawScore: Draw = (insights, topics) => {
  const { column, mean: usual } = insights.score!;
  const branches = topicsAt(insights, 1).filter((branch) => !branch.junk && !topics.includes(branch));
  // Those that differ get the first choice of a place for their label.
  const scored = topics
    .flatMap((topic) =>
      typeof topic.score?.mean === 'number' ? { topic, ...topic.score, mean: topic.score.mean } : [],
    )
    .sort((a, b) => Number(b.significant) - Number(a.significant));
  const means = [usual, ...scored.map(({ mean }) => mean)];
  const [low, high] = [Math.min(...means), Math.max(...means)];
  const margin = (high - low) * 0.06 || 1;
  const x = scaleLinear([0, 1.08 * (topics[0].share || 1)], [LEFT, RIGHT]).nice();
  const y = scaleLinear([low - margin, high + margin], [BOTTOM, TOP]);
  const marks = scored.map(({ topic, mean }) => {
    const words = fitted(topic.label, 190, 11);
    return { x: x(topic.share), y: y(mean), words, width: textWidth(words, 11) };
  });
  const area = { x: LEFT + 2, y: TOP, width: RIGHT - LEFT, height: BOTTOM - TOP };
  const places = placeLabels(marks, area, [{ ...area, y: y(usual), height: 0.1 }]);
  const unnamed = marks.length - places.filter(Boolean).length;
  const name = shortened(column, 60);
  return {
    title: `Size of the topics against ${column}`,
    caption: `Each point is a topic, in the colour of its branch.${unnamed ? ` There is no room to name ${unnamed} of them.` : ''}`,
    width: WIDTH,
    height: BOTTOM + 42,
    parts: [
      ...x
        .ticks(8)
        .flatMap((tick) => [
          gridLine(x(tick), TOP, x(tick), BOTTOM),
          faint(x(tick), BOTTOM + 13, tickPercent(tick), 'middle'),
        ]),
      ...y
        .ticks(7)
        .flatMap((tick) => [
          gridLine(LEFT, y(tick), RIGHT, y(tick)),
          faint(LEFT - 6, y(tick), y.tickFormat(7)(tick), 'end'),
        ]),
      rule(LEFT, BOTTOM, RIGHT, BOTTOM),
      rule(LEFT, y(usual), RIGHT, y(usual), '5 4'),
      text((LEFT + RIGHT) / 2, BOTTOM + 34, 'Share of documents', { 'text-anchor': 'middle' }),
      element(
        'g',
        { transform: `translate(6 ${BOTTOM / 2}) rotate(-90)` },
        text(0, 0, `Mean of ${name}`, { 'text-anchor': 'middle' }),
      ),
      ...places.map((place, at) =>
        place?.isFar ? element('g', { opacity: 0.4 }, rule(marks[at].x, marks[at].y, place.end.x, place.end.y)) : '',
      ),
      ...scored.map(({ topic, mean, significant }, at) => {
        const [mark, place] = [marks[at], places[at]];
        const style = { 'text-anchor': ANCHORS[(place?.side ?? 0) + 1], 'font-weight': significant ? 600 : undefined };
        return described(`${topic.label}: ${percent(topic.share)}, mean ${figure(mean)}`, topic.id, [
          dot(mark.x, mark.y, 4.5, colourOf(topic), significant),
          place ? text(place.end.x, place.middle, mark.words, style, 11) : '',
        ]);
      }),
    ],
    legend: [
      [dot(0, 0, 4.5, MUTED, true), 'Differs from the rest (Holm, 5%)'],
      [dot(0, 0, 4.5, MUTED, false), 'No clear difference'],
      [rule(-7, 0, 7, 0, '5 4'), `Mean of all: ${figure(usual)}`],
      ...branches.map((branch): Key => [swatch(colourOf(branch)), branch.label]),
    ],
    rows: [
      ['topic_id', 'topic', 'size', 'share', 'column', 'mean', 'difference', 'low', 'high', 'significant'],
      ...scored.map(({ topic: { id, label, size, share }, mean, difference, low, high, significant }) => [
        id,
        label,
        size,
        share,
        column,
        mean,
        difference,
        low,
        high,
        significant,
      ]),
    ],
  };
};
