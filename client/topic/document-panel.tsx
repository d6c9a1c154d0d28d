import { Fragment } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { DocumentDetail } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { useApi } from '../api/use-api.js';
import { DocumentActions } from '../edit/document-actions.js';
import { headingOf } from '../parts/column-names.js';
import { counted, percent, width } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { Marked } from '../parts/marked.js';
import { Empty, Loaded } from '../parts/states.js';
import { go, here, withTopic } from '../place.js';
import { useRun } from '../run/context.js';
import { colourOf } from '../tree/model.js';
import { DocumentCards } from './document-cards.js';
import { TopicChip } from './topic-chip.js';

export function DocumentPanel({ position }: { position: string }) {
  const { place, tree, selected, cut, path } = useRun();
  const detail = useApi<DocumentDetail>(path(['documents', position], { q: place.q, match: place.match, cut }));
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => body.current?.focus(), []);
  const closed = here({ doc: undefined });
  return (
    <section
      class="pane read"
      aria-label="The open document"
      style={colourOf(tree.find(detail.answer?.nearest))}
      onKeyDown={({ key, target }) => key === 'Escape' && !(target as Element).closest('dialog') && go(closed)}
    >
      <header class="back">
        <Link to={closed}>
          <Icon name="left" /> <span>Back to {selected.label}</span>
        </Link>
      </header>
      <div ref={body} class="body document" tabIndex={0} role="group" aria-label="Document">
        <Loaded from={detail}>{(document) => <Document {...document} />}</Loaded>
      </div>
    </section>
  );
}

function Document(detail: DocumentDetail) {
  const { position, id, title, text, date, status, nearest, columns, mix, themes = [], similar } = detail;
  const { tree, report, selected } = useRun();
  const whyEmpty = selected.id === 'no-answer' ? 'No answer' : 'Empty: it has no usable terms';
  const leaf = tree.find(nearest);
  const shownAbove = [...report.roles.text, report.roles.title];
  const others = columns.filter(({ name }) => !shownAbove.includes(name));
  return (
    <article>
      <h2 dir="auto">{title.text ? <Marked {...title} /> : `Document ${id}`}</h2>
      <p class="meta">
        {date && <span>{date}</span>}
        {status !== 'assigned' && (
          <span>{status === 'outlier' ? `Outlier${leaf ? ', nearest to' : ''}` : whyEmpty}</span>
        )}
        {leaf && <TopicChip item={leaf} />}
      </p>
      {!offline && status !== 'empty' && <DocumentActions documents={[position]} />}
      {text.text ? (
        <p class="full-text" dir="auto">
          <Marked {...text} />
        </p>
      ) : (
        <Empty title="This document has no text." />
      )}

      {themes.length > 0 && (
        <>
          <h3>Themes</h3>
          <p class="meta" role="group" aria-label="Themes">
            {themes.map((theme) => tree.find(theme)).map((item) => item && <TopicChip key={item.id} item={item} />)}
          </p>
        </>
      )}

      {mix.length > 0 && <h3>Mix of topics</h3>}
      <ol class="bars mix">
        {mix.map(({ topic, share }) => (
          <li key={topic} style={colourOf(tree.find(topic))}>
            <Link to={withTopic(topic)}>
              <span class="name">{tree.find(topic)?.label}</span>
              <span class="track">
                <span class="part" style={{ width: width(share, 1) }} />
              </span>
              <span class="count">{percent(share)}</span>
            </Link>
          </li>
        ))}
      </ol>

      {others.length > 0 && <h3>Other columns</h3>}
      <dl class="columns">
        {others.map(({ name, value }) => (
          <Fragment key={name}>
            <dt>{headingOf(report, name)}</dt>
            <dd dir="auto">{value || <em class="muted">blank</em>}</dd>
          </Fragment>
        ))}
      </dl>

      {similar.length > 0 && <h3>Similar documents</h3>}
      {similar.length > 0 && detail.similarAmong && (
        <p class="muted small">The nearest in a sample of {counted(detail.similarAmong, 'document')}.</p>
      )}
      <DocumentCards documents={similar} />
    </article>
  );
}
