import { useState } from 'preact/hooks';
import type { DocumentPage, TopicNode } from '../server/http/api-types.js';
import { useApi } from './use-api.js';

const PAGE = 20;

export function Documents({ run, topic }: { run: string; topic: TopicNode }) {
  const [offset, setOffset] = useState(0);
  const { answer, error } = useApi<DocumentPage>(
    `runs/${run}/topics/${topic.id}/documents?offset=${offset}&limit=${PAGE}`,
  );
  return (
    <section aria-label="Documents">
      <h2>{topic.label}</h2>
      <p>{topic.terms.join(', ')}</p>
      {!answer && <p>{error ?? 'Loading…'}</p>}
      {answer?.documents.map(({ position, title, text }) => (
        <details key={position}>
          <summary>{title || text.slice(0, 100)}</summary>
          <p>{text}</p>
        </details>
      ))}
      <button disabled={offset === 0} onClick={() => setOffset(offset - PAGE)}>
        Previous
      </button>
      <button disabled={offset + PAGE >= topic.size} onClick={() => setOffset(offset + PAGE)}>
        Next
      </button>
    </section>
  );
}
