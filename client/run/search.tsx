import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { offline } from '../api/report.js';
import { Icon } from '../parts/icon.js';
import { adjust, go, here, withFilter, type Place } from '../place.js';
import { useRun } from './context.js';
import { FilterDialog } from './filter-dialog.js';

const TYPING_PAUSE_MS = 250;
/** Longer, since half a word means something else, and each query is encoded. */
const MEANING_PAUSE_MS = 600;

const queryOf = ({ about, match, q }: Place) => about ?? match ?? q;

export function Search() {
  const { place, report } = useRun();
  const query = queryOf(place);
  const [byMeaning, setByMeaning] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const pause = useRef<number | undefined>(undefined);
  const [filtering, setFiltering] = useState(false);

  // An effect that waited for the next frame would overwrite what was typed meanwhile.
  useLayoutEffect(() => {
    if (input.current!.value.trim() !== (query ?? '')) input.current!.value = query ?? '';
    if (query) setByMeaning(!!place.about);
  }, [query, place.about]);
  useLayoutEffect(() => {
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
  const search = (isByMeaning = byMeaning) => {
    clearTimeout(pause.current);
    const typed = input.current!.value.trim() || undefined;
    const [match, about] = isByMeaning ? [undefined, typed] : [typed, undefined];
    // The place may have changed during the pause.
    const now = here({});
    if (match === (now.match ?? now.q) && about === now.about) return;
    (typed && queryOf(now) ? adjust : go)(
      withFilter({ q: undefined, match, about }, typed ? { tab: 'documents' } : {}),
    );
  };
  const switchTo = (isByMeaning: boolean) => {
    setByMeaning(isByMeaning);
    search(isByMeaning);
  };
  const onInput = () => {
    clearTimeout(pause.current);
    pause.current = window.setTimeout(() => search(), byMeaning ? MEANING_PAUSE_MS : TYPING_PAUSE_MS);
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
          placeholder={byMeaning ? 'Say what it is about' : 'Search words or "a phrase"'}
          title={
            byMeaning
              ? undefined
              : 'All the words must occur. Write OR between alternatives, and -word to leave a word out.'
          }
          onInput={onInput}
        />
      </form>
      {report.meaning?.encoder && !offline && (
        <label class="check">
          <input type="checkbox" checked={byMeaning} onChange={(event) => switchTo(event.currentTarget.checked)} />
          By meaning
        </label>
      )}
      <button onClick={() => setFiltering(true)}>
        <Icon name="filter" /> Filter
      </button>
      {filtering && <FilterDialog onClose={() => setFiltering(false)} />}
    </div>
  );
}
