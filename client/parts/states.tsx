import type { ComponentChildren } from 'preact';
import type { Loading } from '../api/use-api.js';
import { Icon } from './icon.js';

export const Skeleton = () => (
  <div class="skeleton" role="status" aria-label="Loading">
    <span />
    <span />
    <span />
  </div>
);

export const Empty = ({ title, children }: { title: string; children?: ComponentChildren }) => (
  <div class="empty">
    <strong>{title}</strong>
    {children}
  </div>
);

export const Problem = ({ message, children }: { message?: string; children?: ComponentChildren }) =>
  message ? (
    <div class="notice problem" role="alert">
      <Icon name="warning" />
      <p>{message}</p>
      {children}
    </div>
  ) : null;

export const Warnings = ({ messages }: { messages: string[] }) =>
  messages.length > 0 ? (
    <div class="notice">
      <Icon name="warning" />
      <ul>
        {messages.map((message) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </div>
  ) : null;

/** The three states of anything that is fetched. */
export function Loaded<Answer>({
  from,
  children,
}: {
  from: Loading<Answer>;
  children: (answer: Answer) => ComponentChildren;
}) {
  if (from.error) {
    return (
      <Problem message={from.error}>
        <button onClick={from.reload}>Try again</button>
      </Problem>
    );
  }
  if (from.answer === undefined) return <Skeleton />;
  return (
    <div class="loaded" aria-busy={from.pending}>
      {children(from.answer)}
    </div>
  );
}
