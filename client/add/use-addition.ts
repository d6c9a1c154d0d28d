import { useEffect, useState } from 'preact/hooks';
import type { AdditionReport } from '../../server/http/api-types.js';
import { useApi } from '../api/use-api.js';
import { useRun } from '../run/context.js';
import { takeAwaited } from './start-adding.js';

/** What was added to make this run, if anything, and whether that is on show. It is at first for whoever added it. */
export function useAddition() {
  const { path } = useRun();
  const addition = useApi<{ addition: AdditionReport | null }>(path(['addition'])).answer?.addition;
  const [isShown, setShown] = useState(false);
  useEffect(() => void (addition && takeAwaited(addition.from) && setShown(true)), [addition?.from]);
  return { addition, isShown, setShown };
}
