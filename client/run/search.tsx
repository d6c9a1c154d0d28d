import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../parts/icon.js';
import { adjust, go, withFilter } from '../place.js';
import { useRun } from './context.js';
import { FilterDialog } from './filter-dialog.js';

const TYPING_PAUSE_MS = 250;

export function Search() {
  const { place } = useRun();
  const input = useRef<HTMLInputElement>(null);
  const pause = useRef<number | undefined>(undefined);
  const [filtering, setFiltering] = useState(false);

  useEffect(() => {
    if (input.current!.value.trim() !== (place.q ?? '')) input.current!.value = place.q ?? '';
  }, [place.q]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== '/' || (event.target as Element).closest('input, textarea, select, dialog')) return;
      event.preventDefault();
      input.current?.select();
    };
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      clearTimeout(pause.current);
    };
  }, []);

  // Starting or ending a search is a step for Back; each further letter is not.
  const search = () => {
    clearTimeout(pause.current);
    const q = input.current!.value.trim() || undefined;
    if (q !== place.q) (q && place.q ? adjust : go)(withFilter({ q }, { tab: q ? 'documents' : place.tab }));
  };
  const onInput = () => {
    clearTimeout(pause.current);
    pause.current = window.setTimeout(search, TYPING_PAUSE_MS);
  };
  const onSubmit = (event: Event) => {
    event.preventDefault();
    search();
  };

  return (
    <div class="search">
      <form role="search" onSubmit={onSubmit}>
        <Icon name="search" />
        <input
          ref={input}
          type="search"
          maxLength={500}
          aria-label="Search the documents"
          placeholder={'Search words or "a phrase"'}
          onInput={onInput}
        />
      </form>
      <button onClick={() => setFiltering(true)}>
        <Icon name="filter" /> Filter
      </button>
      {filtering && <FilterDialog onClose={() => setFiltering(false)} />}
    </div>
  );
}
