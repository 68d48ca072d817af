// A pass that takes all the time is planned before its pace is known. On a slow or busy machine it would end too
// late, and give nothing, so it is given up early for a lower one.
import type { StagePause } from '../share.ts';
import type { Pass } from './plan.ts';

/** The point is found halfway through the candidates, on average. */
const USUAL_SHARE = 0.5;

/**
 * A pass goes on while this share of its rest fits. At first the pace is too low, as threads start and compile. Late
 * on, a lower pass would reach little, and a lucky finish is the better hope. The cost that is left has its own margin.
 */
function shareToFit(fraction: number): number {
  return fraction < 0.08 ? 0.4 : fraction < 0.6 ? 0.88 : 0.6;
}

export interface Overrun {
  /** The modelled milliseconds of the whole sum. */
  readonly wholeCost: number;
}

/** Runs the sum of a pass, until its rest and the first attempt on it no longer fit in `costLeft`. */
export function* whileInTime<Sum>(
  steps: Generator<StagePause, Sum>,
  { attempts }: Pass,
  costLeft: () => number,
): Generator<StagePause, Sum | Overrun> {
  for (let spent = 0; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    yield step.value;
    const { cost, fraction } = step.value;
    spent += cost;
    if (fraction === 0 || fraction === 1) continue;
    const rest = spent / fraction - spent + USUAL_SHARE * attempts[0]!.cost;
    if (shareToFit(fraction) * rest > costLeft()) return { wholeCost: spent / fraction };
  }
}
