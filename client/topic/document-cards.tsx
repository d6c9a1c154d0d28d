import type { DocumentSummary } from '../../server/http/api-types.js';
import { Link } from '../parts/link.js';
import { Excerpt } from '../parts/marked.js';
import { Empty } from '../parts/states.js';
import { here, isFiltered, NO_FILTER, withFilter, withTopic } from '../place.js';
import { useRun } from '../run/context.js';
import { matchesIn } from '../tree/model.js';
import { TopicChip } from './topic-chip.js';

interface Props {
  documents: DocumentSummary[];
  /** Present where documents can be chosen. */
  picking?: { picked: number[]; pick: (positions: number[], on: boolean) => void };
}

export function DocumentCards({ documents, picking }: Props) {
  const { tree, selected, place } = useRun();
  return (
    <ol class="cards">
      {documents.map(({ position, id, title, excerpt, date, status, nearest }) => {
        const leaf = tree.find(nearest);
        return (
          <li key={position} data-position={position}>
            {picking && status !== 'empty' && (
              <label class="pick">
                <input
                  type="checkbox"
                  aria-label={`Choose document ${id}`}
                  checked={picking.picked.includes(position)}
                  onChange={(event) => picking.pick([position], event.currentTarget.checked)}
                />
              </label>
            )}
            <Link to={here({ doc: String(position) })} dir="auto">
              <Excerpt title={title} excerpt={excerpt} />
            </Link>
            <p class="meta">
              <span class="id">{id}</span>
              {date && <span>{date}</span>}
              {status === 'outlier' && <span>Outlier{leaf && ', nearest to'}</span>}
              {leaf && (leaf !== selected || place.doc) && <TopicChip item={leaf} />}
            </p>
          </li>
        );
      })}
    </ol>
  );
}

export function NoDocuments() {
  const { place, tree, matches } = useRun();
  if (!isFiltered(place)) return <Empty title="There are no documents here." />;
  return (
    <Empty title="No documents match here.">
      {matches && matchesIn(tree.root, matches) > 0 ? (
        <Link to={withTopic(tree.root.id)}>See the matches in other topics</Link>
      ) : (
        <Link to={withFilter(NO_FILTER)}>Clear the search and filters</Link>
      )}
    </Empty>
  );
}
