import type { MarkedText } from '../../server/http/api-types.js';

/** A user's text with its highlights. It is only ever put in the page as text. */
export function Marked({ text, marks }: MarkedText) {
  const pieces = marks.flatMap(({ from, to, kind }, at) => [
    text.slice(marks[at - 1]?.to ?? 0, from),
    <mark key={from} class={kind}>
      {text.slice(from, to)}
    </mark>,
  ]);
  return <>{[...pieces, text.slice(marks.at(-1)?.to ?? 0)]}</>;
}

/** What a list shows of a document. */
export const Excerpt = ({ title, excerpt }: Record<'title' | 'excerpt', MarkedText>) => (
  <>
    {title.text && (
      <strong>
        <Marked {...title} />
      </strong>
    )}
    {excerpt.text ? (
      <span>
        <Marked {...excerpt} />
      </span>
    ) : (
      !title.text && <em>No text</em>
    )}
  </>
);
