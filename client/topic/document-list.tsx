import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { DocumentPage, PositionList } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { request } from '../api/request.js';
import { useApi } from '../api/use-api.js';
import { DocumentActions } from '../edit/document-actions.js';
import { number } from '../parts/format.js';
import { Pager } from '../parts/pager.js';
import { Loaded, Problem } from '../parts/states.js';
import { adjust, go, here, isFiltered } from '../place.js';
import { useRun } from '../run/context.js';
import { DocumentCards, NoDocuments } from './document-cards.js';
import { scopeOf } from './scope.js';

const PAGE_SIZE = 25;

/** The document last opened from the list, so that closing it returns the reader to the same spot. */
let lastOpened: string | undefined;

export function DocumentList() {
  const view = useRun();
  const page = Math.max(1, Math.floor(Number(view.place.page)) || 1);
  const documents = useApi<DocumentPage>(
    view.path(['documents'], { ...scopeOf(view), offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE }),
  );
  const list = useRef<HTMLDivElement>(null);
  const [picked, setPicked] = useState<number[]>([]);
  const pick = (positions: number[], on: boolean) =>
    setPicked([...picked.filter((position) => !positions.includes(position)), ...(on ? positions : [])]);
  const [problem, setProblem] = useState<string>();
  const everything = view.path(['positions'], scopeOf(view));
  // No edit can move an empty document, and only the root has any among its own.
  const empty = view.selected.parent ? 0 : (view.matches ?? view.report.corpus).empty;
  const movable = (documents.answer?.total ?? 0) - empty;
  const pickAll = () =>
    request<PositionList>('GET', everything).then(
      ({ positions }) => (setPicked(positions), setProblem(undefined)),
      ({ message }: Error) => setProblem(message),
    );
  const pickable =
    documents.answer?.documents.flatMap(({ status, position }) => (status === 'empty' || offline ? [] : position)) ??
    [];
  const turnTo = (page: number) => here({ page: page > 1 ? String(page) : undefined });

  useLayoutEffect(() => {
    if (!documents.answer) return;
    const pages = Math.ceil(documents.answer.total / PAGE_SIZE);
    if (page > Math.max(1, pages)) return adjust(turnTo(pages));
    const card = list.current?.querySelector<HTMLElement>(`[data-position="${lastOpened}"] a`);
    lastOpened = undefined;
    if (!card) list.current?.closest('.body')?.scrollTo(0, 0);
    else if (document.activeElement === document.body) card.focus();
    // The reader has gone on to another control while the list was loading.
    else card.scrollIntoView({ block: 'nearest' });
  }, [documents.answer]);

  const remember = ({ target }: Event) =>
    (lastOpened = (target as Element).closest('a')?.closest<HTMLElement>('[data-position]')?.dataset.position);
  return (
    <div ref={list} onClickCapture={remember}>
      {pickable.length > 0 && (
        <div class="picked">
          <label class="check">
            <input
              type="checkbox"
              checked={pickable.every((position) => picked.includes(position))}
              onChange={(event) => pick(pickable, event.currentTarget.checked)}
            />
            {picked.length > 0 ? `${number(picked.length)} chosen` : 'Choose all on this page'}
          </label>
          {movable > pickable.length && (
            <div class="buttons">
              <button
                disabled={documents.pending}
                title={empty > 0 ? 'Non-answers and empty documents are left out.' : undefined}
                onClick={() => void pickAll()}
              >
                Choose all {number(movable)}
                {isFiltered(view.place) && ' matching'}
              </button>
              {picked.length > 0 && <button onClick={() => setPicked([])}>Choose none</button>}
            </div>
          )}
          {picked.length > 0 && <DocumentActions documents={picked} onDone={() => setPicked([])} />}
        </div>
      )}
      <Problem message={problem} />
      <Loaded from={documents}>
        {({ total, documents }) => (
          <>
            {total === 0 ? (
              <NoDocuments />
            ) : (
              <DocumentCards documents={documents} picking={offline ? undefined : { picked, pick }} />
            )}
            <Pager page={page} size={PAGE_SIZE} total={total} onPage={(page) => go(turnTo(page))} />
          </>
        )}
      </Loaded>
    </div>
  );
}
