import type { DocumentPage, TopicDetail } from '../../server/http/api-types.js';
import { IN_SAMPLE, offline } from '../api/report.js';
import { useApi } from '../api/use-api.js';
import { headingOf } from '../parts/column-names.js';
import { withoutCures } from '../parts/cures.js';
import { counted, number } from '../parts/format.js';
import { Link } from '../parts/link.js';
import { Marked } from '../parts/marked.js';
import { Loaded, Warnings } from '../parts/states.js';
import { filterOf, here, isFiltered } from '../place.js';
import { useRun } from '../run/context.js';
import { whereDocumentsAre } from '../tree/model.js';
import { AboutMeaning } from './about-meaning.js';
import { DocumentCards, NoDocuments } from './document-cards.js';
import { ObjectiveCurve, OwnDocumentLists } from './own-results.js';
import { scopeOf } from './scope.js';
import { StoredTerms } from './stored-terms.js';
import { Terms } from './terms.js';

const FIRST_DOCUMENTS = 3;

export function Overview() {
  const view = useRun();
  const { selected, path, place } = view;
  const detail = useApi<TopicDetail>(path(['topics', selected.id], filterOf(place)));
  const first = useApi<DocumentPage>(path(['documents'], { ...scopeOf(view), limit: FIRST_DOCUMENTS }));
  return (
    <>
      {!selected.parent && <AboutRun />}
      {detail.pending && !detail.answer && !isFiltered(place) && <StoredTerms />}
      <Loaded from={detail}>
        {({ sentences, ...terms }) => (
          <>
            <Terms {...terms} />
            {selected.parent && sentences.length > 0 && (
              <>
                <h3>Typical sentences</h3>
                <ul class="sentences">
                  {sentences.map(({ position, ...sentence }) => (
                    <li key={position}>
                      <Link to={here({ doc: String(position) })} dir="auto">
                        <Marked {...sentence} />
                      </Link>
                    </li>
                  ))}
                </ul>
              </>
            )}
          </>
        )}
      </Loaded>
      <h3>Most typical documents</h3>
      <Loaded from={first}>
        {({ total, documents }) => (
          <>
            {total === 0 ? <NoDocuments /> : <DocumentCards documents={documents} />}
            {total > FIRST_DOCUMENTS && (
              <Link class="button" to={here({ tab: 'documents' })}>
                See all {counted(total, 'document') + IN_SAMPLE}
              </Link>
            )}
          </>
        )}
      </Loaded>
      {!offline && <OwnDocumentLists />}
    </>
  );
}

function AboutRun() {
  const { report, tree } = useRun();
  const where = whereDocumentsAre(tree.root);
  const { method, seed, corpus, roles, scores, stopped, edits, labelled, objective, form } = report;
  return (
    <>
      <Warnings messages={withoutCures(report)} />
      <dl class="columns">
        {where && (
          <>
            <dt>Documents</dt>
            <dd>
              {number(tree.root.size)}: {where}
            </dd>
          </>
        )}
        <dt>{roles.features ? 'Numbers' : 'Text'}</dt>
        <dd>
          {roles.features
            ? counted(roles.features.length, 'feature')
            : `${roles.text.map((column) => headingOf(report, column)).join(', ')} (${counted(corpus.terms, 'term')})`}
        </dd>
        <dt>Method</dt>
        <dd>
          {method}, seed {seed}. {stopped ?? form} {edits.made > 0 && `Since then, ${counted(edits.made, 'edit')}.`}
        </dd>
        {report.streamed && (
          <>
            <dt>Sample</dt>
            <dd>
              The corpus did not fit in {number(report.streamed.memory)} MB, so the tree was grown and named on a sample
              of {counted(report.streamed.sample, 'document')}. Every document was then placed in it, and counts are of
              them all.
            </dd>
          </>
        )}
        <AboutMeaning report={report} />
        {objective && objective.length > 1 && (
          <>
            <dt>Objective</dt>
            <dd>
              <ObjectiveCurve values={objective} />
            </dd>
          </>
        )}
        {labelled !== null && (
          <>
            <dt>Labels</dt>
            <dd>
              It saw “{roles.label}” for {counted(labelled, 'document')}, and is scored on the others.
            </dd>
          </>
        )}
        {scores.nmi !== null && (
          <>
            <dt>Agreement</dt>
            <dd>
              {scores.nmi.toFixed(2)} with the column “{roles.label}” (NMI, from 0 to 1)
            </dd>
          </>
        )}
      </dl>
    </>
  );
}
