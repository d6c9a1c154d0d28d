import { counted } from './format.js';

/** Says so where a column has more values than a streamed run lists. */
export function Unlisted({ documents }: { documents?: number }) {
  if (!documents) return null;
  return (
    <p class="muted small">
      This column has too many values to list, so these are those of a sample. Left out:{' '}
      {counted(documents, 'document')}. A filter still finds any value.
    </p>
  );
}
