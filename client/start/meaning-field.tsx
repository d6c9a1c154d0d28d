import { roughTime } from '../../pipeline/layout/rough-time.js';
import type { MeaningOffer } from '../../server/http/api-types.js';
import { apiPath } from '../api/request.js';
import { useApi } from '../api/use-api.js';

const REASONS = { short: 'these texts are short', languages: 'these texts are in several languages' };

/** The offer for a run's texts. */
export const useOffer = (run?: string): MeaningOffer | undefined =>
  useApi<{ offer: MeaningOffer | null }>(run && apiPath(['runs', run, 'meaning'])).answer?.offer ?? undefined;

/** Whether grouping by meaning is recommended, and what it costs. */
export function OfferNote({ reason, downloadBytes, seconds }: MeaningOffer) {
  const download = downloadBytes > 0 ? `, after one download of ${Math.round(downloadBytes / 1e6)} MB` : '';
  return (
    <>
      {reason && <strong>Recommended, since {REASONS[reason]}. </strong>}
      It takes {roughTime(seconds)}
      {download}. No text leaves this machine.
    </>
  );
}

interface Props {
  offer?: MeaningOffer;
  checked?: boolean;
  /** The chosen method, if it works on words alone. */
  refusedBy?: string;
}

export const MeaningField = ({ offer, checked, refusedBy }: Props) => (
  <div class="wide">
    <label class="check">
      <input
        name="meaning"
        type="checkbox"
        defaultChecked={checked}
        disabled={!!refusedBy}
        aria-describedby="about-meaning"
      />
      Group by meaning too
    </label>
    <p id="about-meaning" class="muted small">
      {refusedBy ? (
        `${refusedBy} works on words alone.`
      ) : (
        <>
          Joins texts that say the same in other words.{' '}
          {offer ? <OfferNote {...offer} /> : !checked && 'It downloads an encoder once.'}
        </>
      )}
    </p>
  </div>
);
