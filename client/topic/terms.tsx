import type { TopicDetail } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { number, width } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { adjust, here, isFiltered, withWord } from '../place.js';
import { useRun } from '../run/context.js';

const USUAL_RANK = 6;

/** Terms as bars: the documents that hold each in this topic, against those in the whole corpus. */
export function Terms({ terms, rankings }: Omit<TopicDetail, 'sentences'>) {
  const { place, selected } = useRun();
  const asked = rankings[Number(place.rank)] ? Number(place.rank) : USUAL_RANK;
  const shown = rankings[selected.parent ? asked : 0].map((at) => terms[at]);
  const isPart = isFiltered(place);
  if (shown.length === 0) return null;
  const longest = Math.max(...shown.map(({ inCorpus }) => inCorpus));
  return (
    <>
      <div class="heading-row">
        <h3>Terms</h3>
        {selected.parent && (
          <label class="slider">
            <span>Frequent</span>
            <input
              type="range"
              min={0}
              max={rankings.length - 1}
              value={asked}
              onInput={(event) => adjust(here({ rank: event.currentTarget.value }))}
            />
            <span>Distinctive</span>
          </label>
        )}
      </div>
      <ol class="bars terms">
        {shown.map(({ word, inTopic, inCorpus }) => (
          <li key={word}>
            <Link
              to={withWord(word, { tab: 'documents' })}
              title={`In ${number(inTopic)} documents here, and ${number(inCorpus)} in all`}
            >
              <span class="name">{word}</span>
              <span class="track">
                <span class="all" style={{ width: width(inCorpus, longest) }} />
                <span class="part" style={{ width: width(inTopic, longest) }} />
              </span>
              <span class="count">{number(inTopic)}</span>
            </Link>
          </li>
        ))}
      </ol>
      <p class="legend">
        <span>
          <i class="part" /> {isPart ? 'Matching documents' : 'Documents'} with the term{selected.parent && ' here'}
        </span>
        {selected.parent && (
          <span>
            <i class="all" /> In {isPart ? 'all that match' : offline ? 'the whole tree' : 'the whole corpus'}
          </span>
        )}
      </p>
    </>
  );
}
