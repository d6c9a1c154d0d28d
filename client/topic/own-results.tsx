import { extent, line, scaleLinear } from 'd3';
import type { OwnDocuments } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { useRun } from '../run/context.js';
import { DocumentCards } from './document-cards.js';

const [WIDTH, HEIGHT, MARGIN] = [240, 56, 3];

/** The documents that the run's method singles out in the chosen topic, if it does. */
export function OwnDocumentLists() {
  const { report, selected, path } = useRun();
  const { answer } = useApi<OwnDocuments>(path(['topics', selected.id, 'own']));
  if (!answer) return null;
  return (
    <>
      {answer.exemplars.length > 0 && (
        <>
          <h3>Exemplars</h3>
          <p class="muted small">The documents from which {report.method} built most of this topic.</p>
          <DocumentCards documents={answer.exemplars} />
        </>
      )}
      {answer.noisiest.length > 0 && (
        <>
          <h3>Most like noise</h3>
          <p class="muted small">Each document is judged by {report.noise}.</p>
          <DocumentCards documents={answer.noisiest} />
        </>
      )}
    </>
  );
}

export function ObjectiveCurve({ values }: { values: number[] }) {
  const x = scaleLinear([0, values.length - 1], [MARGIN, WIDTH - MARGIN]);
  const y = scaleLinear(extent(values) as [number, number], [HEIGHT - MARGIN, MARGIN]);
  const [first, last] = [values[0], values.at(-1)!].map((value) =>
    value.toLocaleString('en', { maximumSignificantDigits: 5 }),
  );
  return (
    <>
      From {first} to {last}, in {values.length} steps
      <svg class="objective" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        <path d={line()(values.map((value, at) => [x(at), y(value)]))!} />
      </svg>
    </>
  );
}
