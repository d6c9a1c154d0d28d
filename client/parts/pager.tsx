import { number } from './format.js';
import { IconButton } from './icon.js';

interface Props {
  /** From 1. */
  page: number;
  size: number;
  total: number;
  onPage: (page: number) => void;
}

export function Pager({ page, size, total, onPage }: Props) {
  const pages = Math.ceil(total / size);
  if (pages <= 1) return null;
  return (
    <div class="pager">
      <IconButton icon="left" label="Previous page" disabled={page <= 1} onClick={() => onPage(page - 1)} />
      <span aria-live="polite">
        {number((page - 1) * size + 1)}–{number(Math.min(page * size, total))} of {number(total)}
      </span>
      <IconButton icon="right" label="Next page" disabled={page >= pages} onClick={() => onPage(page + 1)} />
    </div>
  );
}
