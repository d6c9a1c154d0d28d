import type { Job, RunReport } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { Problem } from '../parts/states.js';
import { go } from '../place.js';
import { useChoices } from '../start/fit-fields.js';
import { OfferNote, useOffer } from '../start/meaning-field.js';

/** A row of a run's facts: where its meaning came from, or the way to give it some. */
export function AboutMeaning({ report }: { report: RunReport }) {
  if (!report.meaning) return offline ? null : <Offer report={report} />;
  const { encoder, vectors } = report.meaning;
  return (
    <>
      <dt>Meaning</dt>
      <dd>{encoder ? `From the encoder ${encoder}` : `From the vectors in ${vectors}`}</dd>
    </>
  );
}

function Offer({ report }: { report: RunReport }) {
  const offer = useOffer(report.run);
  const method = useChoices()?.methods.find(({ name }) => name === report.method);
  const action = useAction();
  if (!offer || !method?.takesMeaning) return null;
  const start = async () => {
    const { job } = await request<Job>('POST', apiPath(['jobs']), { refit: report.run, meaning: true });
    go({ job });
  };
  return (
    <>
      <dt>Meaning</dt>
      <dd class="offer">
        <button disabled={action.busy} onClick={() => action.perform(start)}>
          Group by meaning too
        </button>
        <p class="muted small">
          Makes a new run. <OfferNote {...offer} />
        </p>
        <Problem message={action.error} />
      </dd>
    </>
  );
}
