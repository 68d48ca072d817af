// The time limit to advise, once a Heegner point has not fitted.
import type { Plan } from '../heegner/predict/plan.ts';

/** The limit advised would be enough but for this chance. */
const RISK = 0.05;
/** It is this many times the need on one thread, for slower machines and busier moments. */
const MARGIN = 1.5;
/** For starting threads and compiling, which a short search times badly. */
const START_SECONDS = 2;

/** `rate` is the modelled milliseconds in a second. Of the `limit` that failed, `preparing` went before the passes. */
export function secondsNeeded(
  plan: Plan,
  rate: number,
  { limit, preparing }: { limit: number; preparing: number },
): number {
  const need = preparing + plan.costToSucceed(RISK) / Math.min(1000, rate);
  return Math.ceil(START_SECONDS + MARGIN * Math.max(limit, need));
}
