import type { RunGroup, Versus } from '../../server/http/api-types.js';
import { counted, number, percent, width } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { colourOf, HANDS, inTreeBrowser, isTopic, withChoice, type Choice, type Hand } from './choice.js';

interface TopicProps {
  versus: Versus;
  hand: Hand;
  place: number;
  other?: RunGroup;
}

function TopicCard({ versus, hand, place, other }: TopicProps) {
  const { id, label, size, terms } = versus[hand].groups[place];
  return (
    <div class="topic" style={colourOf(versus, hand, place)}>
      <Link class="topic-chip" to={inTreeBrowser(versus[hand], { topic: id })}>
        <span class="dot" />
        <strong dir="auto">{label}</strong>
      </Link>{' '}
      <span class="muted small count">{number(size)}</span>
      <p dir="auto">
        {terms.map((term, at) => (
          <>
            {at > 0 && ', '}
            {other?.terms.includes(term) ? <mark class="term">{term}</mark> : term}
          </>
        ))}
      </p>
    </div>
  );
}

export function MatchedTopics({ versus, choice }: { versus: Versus; choice: Choice }) {
  const pairs = versus.flows
    .filter(({ matched, left }) => matched && isTopic(versus.left.groups[left]))
    .map((flow) => {
      const [first, second] = [versus.left.groups[flow.left], versus.right.groups[flow.right]];
      return { ...flow, first, second, either: first.size + second.size - flow.documents };
    })
    .sort((a, b) => b.documents / b.either - a.documents / a.either);
  const unmatchedIn = (hand: Hand) =>
    [...versus[hand].groups.entries()].filter(
      ([at, group]) => isTopic(group) && !pairs.some((pair) => pair[hand] === at),
    );

  return (
    <>
      <p class="muted small">
        Topics are matched one to one so as to share the most documents. Overlap is the documents in both, out of those
        in either. Terms that both have are marked.
      </p>
      <ol class="pairs">
        {pairs.map(({ left, right, first, second, documents, either }) => (
          <li key={first.id} class={choice.left === first.id && choice.right === second.id ? 'chosen' : undefined}>
            <TopicCard versus={versus} hand="left" place={left} other={second} />
            <TopicCard versus={versus} hand="right" place={right} other={first} />
            <p class="overlap" style={colourOf(versus, 'left', left)}>
              <span class="track">
                <i style={{ width: width(documents, either) }} />
              </span>
              <b>{percent(documents, either)} overlap</b>
              <Link to={withChoice({ left: first.id, right: second.id })}>{number(documents)} in both</Link>
              {either > documents && (
                <Link to={withChoice({ left: first.id, right: second.id, asPair: true })}>
                  {number(either - documents)} in only one
                </Link>
              )}
            </p>
          </li>
        ))}
      </ol>
      {HANDS.filter((hand) => unmatchedIn(hand).length > 0).map((hand) => (
        <section key={hand}>
          <h2>In {versus[hand].run}, with no match</h2>
          <ul class="pairs lone">
            {unmatchedIn(hand).map(([place, { id, size }]) => (
              <li key={id} class={choice[hand] === id ? 'chosen' : undefined}>
                <TopicCard versus={versus} hand={hand} place={place} />
                <p class="overlap">
                  <Link to={withChoice({ [hand]: id })}>{counted(size, 'document')}</Link>
                </p>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
