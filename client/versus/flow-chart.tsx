import { area, curveBumpX } from 'd3';
import type { Versus } from '../../server/http/api-types.js';
import { counted, number, percent } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { tooltip } from '../parts/tooltip.js';
import { useSize } from '../parts/use-size.js';
import { colourOf, HANDS, isRibbon, withChoice, type Choice, type Hand } from './choice.js';
import { layOutFlows, type Ribbon } from './flow-layout.js';
import { roam, spot } from './roam.js';

const BAR = 8;
const THINNEST = 0.8;
const NARROW = 520;
/** Beyond this many ribbons, those that are a small share of both their topics are left out. */
const MANY_RIBBONS = 60;
const SMALL_SHARE = 0.08;

export function FlowChart({ versus, choice }: { versus: Versus; choice: Choice }) {
  const { ref, width } = useSize();
  const labelHeight = width < NARROW ? 30 : 20;
  const { height, bars, ribbons } = layOutFlows(versus, labelHeight);
  const margin = Math.min(230, width * 0.31);
  const endsOf = ({ left, right }: Ribbon) => [versus.left.groups[left], versus.right.groups[right]];
  const isChosen = (ribbon: Ribbon) => {
    const [from, to] = endsOf(ribbon);
    return isRibbon(choice)
      ? from.id === choice.left && to.id === choice.right
      : from.id === choice.left || to.id === choice.right;
  };
  const isLarge = (ribbon: Ribbon) => endsOf(ribbon).some(({ size }) => ribbon.documents >= SMALL_SHARE * size);
  const drawn = ribbons
    .filter((ribbon) => ribbons.length <= MANY_RIBBONS || ribbon.matched || isLarge(ribbon) || isChosen(ribbon))
    .sort((a, b) => b.documents - a.documents);
  const undrawn = drawn.reduce((rest, { documents }) => rest - documents, versus.documents);

  const drawRibbon = (ribbon: Ribbon) => {
    const [from, to] = endsOf(ribbon);
    const outline = area()
      .curve(curveBumpX)
      .y0(([, top]) => top)
      .y1(([, top]) => top + Math.max(THINNEST, ribbon.thickness));
    const tip = () => (
      <>
        <strong>{counted(ribbon.documents, 'document')}</strong>
        <span>
          {percent(ribbon.documents, from.size)} of <bdi>{from.label}</bdi>
        </span>
        <span>
          {percent(ribbon.documents, to.size)} of <bdi>{to.label}</bdi>
        </span>
      </>
    );
    return (
      <Link
        key={`${from.id} ${to.id}`}
        to={withChoice({ left: from.id, right: to.id })}
        class={ribbon.matched ? 'matched' : 'disputed'}
        aria-current={isChosen(ribbon) || undefined}
        style={colourOf(versus, 'left', ribbon.left)}
        {...{ tabindex: -1 }}
        {...tooltip(tip)}
      >
        <path
          d={outline([
            [margin + BAR, ribbon.from],
            [width - margin - BAR, ribbon.to],
          ])!}
        />
      </Link>
    );
  };

  const drawLabels = (hand: Hand, column: number) =>
    versus[hand].groups.map(({ id, label, size, terms }, at) => {
      const bar = bars[hand][at];
      const room = Math.max(labelHeight, bar.height);
      const top = bar.top + (bar.height - room) / 2;
      const tip = () => (
        <>
          <strong dir="auto">{label}</strong>
          <span dir="auto">{terms.join(', ')}</span>
        </>
      );
      return (
        <Link
          key={`${hand} ${id}`}
          to={withChoice({ [hand]: id })}
          class={`end ${hand}`}
          aria-label={`${number(size)} ${label}, in ${versus[hand].run}`}
          aria-current={choice[hand] === id || undefined}
          style={{ ...colourOf(versus, hand, at), top: `${top}px`, height: `${room}px`, width: `${margin + BAR}px` }}
          {...spot(top + room / 2, column, at + column === 0)}
          {...tooltip(tip)}
        >
          <i style={{ width: `${BAR}px`, height: `${Math.max(1, bar.height)}px` }} />
          <span class="count">{number(size)} </span>
          <span class="name" dir="auto">
            {label}
          </span>
        </Link>
      );
    });

  return (
    <>
      <p class="muted small">
        Stronger ribbons join matched topics. Choose a ribbon or a topic to read its documents.
        {undrawn > 0 &&
          ` Thin ribbons, with ${percent(undrawn, versus.documents)} of the documents, show when their topic is chosen.`}
      </p>
      <div
        ref={ref}
        class={`flows ${width < NARROW ? 'narrow' : ''} ${choice.left || choice.right ? 'narrowed' : ''}`}
        role="group"
        aria-label="Flow of documents. Arrow keys move between topics."
        style={{ height: `${height}px` }}
        onKeyDown={roam}
      >
        <svg width={width} height={height} aria-hidden="true">
          {drawn.map(drawRibbon)}
        </svg>
        {HANDS.map(drawLabels)}
      </div>
    </>
  );
}
