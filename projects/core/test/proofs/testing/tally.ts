import { expectAlways } from './scenarios.js';

/**
 * As `expectAlways`, for a property that an error satisfies too. The predicate returns whether it had a result to look
 * at, and a tenth of the runs must, so that refusing everything does not pass.
 */
export function expectWhereverItApplies(arbitrary, predicate, share = 1) {
  let [runs, applied] = [0, 0];
  const counted = (value) => {
    runs++;
    if (predicate(value)) applied++;
  };
  if (!expectAlways(arbitrary, counted, share)) return;
  expect(applied / runs)
    .withContext('the share of runs that had a result to look at')
    .toBeGreaterThan(0.1);
}
