import { useEffect, useRef } from 'preact/hooks';
import type { Versus, VersusDocuments } from '../../server/http/api-types.js';
import { apiPath } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { counted } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Excerpt } from '../parts/marked.js';
import { Pager } from '../parts/pager.js';
import { Select } from '../parts/select.js';
import { Empty, Loaded } from '../parts/states.js';
import { adjust, go, here, usePlace } from '../place.js';
import { choiceOf, colourOf, cutOf, HANDS, inTreeBrowser, isRibbon, withChoice, type Hand } from './choice.js';

const PAGE_SIZE = 20;

const turnTo = (page: number) => here({ page: page > 1 ? String(page) : undefined });

export function DisputedDocuments({ versus }: { versus: Versus }) {
  const place = usePlace();
  const choice = choiceOf(place);
  const page = Math.max(1, Math.floor(Number(place.page)) || 1);
  const found = useApi<VersusDocuments>(
    apiPath(['versus', 'documents'], {
      left: versus.left.run,
      right: versus.right.run,
      leftCut: cutOf(versus.left),
      rightCut: cutOf(versus.right),
      leftTopic: choice.left,
      rightTopic: choice.right,
      which: isRibbon(choice) ? 'shared' : 'disputed',
      offset: (page - 1) * PAGE_SIZE,
      limit: PAGE_SIZE,
    }),
  );
  useEffect(() => {
    const pages = Math.ceil((found.answer?.total ?? Infinity) / PAGE_SIZE);
    if (page > Math.max(1, pages)) adjust(turnTo(pages));
  }, [found.answer]);

  const panel = useRef<HTMLElement>(null);
  const isNew = useRef(true);
  useEffect(() => {
    const element = panel.current!;
    element.scrollTo(0, 0);
    // On a narrow screen the list lies below the chart, where a change would go unseen.
    const isBelow = getComputedStyle(element).position === 'static';
    if (isBelow && !isNew.current && (choice.left || choice.right || place.page)) element.scrollIntoView();
    isNew.current = false;
  }, [choice.left, choice.right, choice.asPair, page]);

  const choicesIn = (hand: Hand) => [
    ['', 'Any topic'] as const,
    ...versus[hand].groups
      .map(({ id, label }) => [id, label] as const)
      .sort(([, first], [, second]) => first.localeCompare(second)),
  ];
  const pairTitle = choice.asPair ? 'Documents in only one of these topics' : 'Documents on which they disagree';
  return (
    <section ref={panel} class="disputes" aria-labelledby="disputes">
      <div class="heading-row">
        <h2 id="disputes">{isRibbon(choice) ? 'Documents in both of these topics' : pairTitle}</h2>
        {(choice.left || choice.right) && <Link to={withChoice({})}>Clear</Link>}
      </div>
      <div class="fields two">
        {HANDS.map((hand) => (
          <Select
            key={hand}
            label={`Topic in ${versus[hand].run}`}
            value={choice[hand] ?? ''}
            choices={choicesIn(hand)}
            onChange={(id) => go(withChoice({ ...choice, asPair: false, [hand]: id || undefined }))}
          />
        ))}
      </div>
      <Loaded from={found}>
        {({ total, documents }) =>
          total === 0 ? (
            <Empty
              title={isRibbon(choice) ? 'These topics share no documents.' : 'The runs agree on every document here.'}
            />
          ) : (
            <>
              <p class="muted small" role="status">
                {counted(total, 'document')}
              </p>
              <ol class="cards">
                {documents.map((summary) => (
                  <Card key={summary.position} versus={versus} summary={summary} />
                ))}
              </ol>
              <Pager page={page} size={PAGE_SIZE} total={total} onPage={(page) => go(turnTo(page))} />
            </>
          )
        }
      </Loaded>
    </section>
  );
}

function Card({ versus, summary }: { versus: Versus; summary: VersusDocuments['documents'][number] }) {
  const { position, id, title, excerpt, date } = summary;
  const openIn = (hand: Hand) =>
    inTreeBrowser(versus[hand], { topic: summary[hand], doc: String(position), pane: 'read' });
  return (
    <li>
      <Link to={openIn('left')} dir="auto">
        <Excerpt title={title} excerpt={excerpt} />
      </Link>
      <p class="meta">
        <span class="id">{id}</span>
        {date && <span>{date}</span>}
        {HANDS.map((hand) => {
          const { run, groups } = versus[hand];
          const place = groups.findIndex(({ id }) => id === summary[hand]);
          return (
            place >= 0 && (
              <Link key={hand} class="topic-chip" to={openIn(hand)} style={colourOf(versus, hand, place)}>
                <span class="dot" />
                <span>
                  {run}: <bdi>{groups[place].label}</bdi>
                </span>
              </Link>
            )
          );
        })}
      </p>
    </li>
  );
}
