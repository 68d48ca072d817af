// Runs the Heegner method as far as the time allows, after the descents where they may be quicker.

import { rootNumber } from '../curve/curve.ts';
import { buildCost, searchCost } from '../four-descent/search/cost.ts';
import { guessedPlan, HEEGNER_LIMIT, sharpened } from '../heegner/predict/estimate.ts';
import type { Plan } from '../heegner/predict/plan.ts';
import { heegnerPasses } from '../methods/heegner.ts';
import type { Work } from '../search/budget.ts';
import { secondsNeeded } from './advice.ts';
import type { Descents } from './descents.ts';
import { type Interleaver, MethodCursor } from './interleaver.ts';
import { Pace } from './pace.ts';
import { TRIAL_SHARE, tryDescentsFirst } from './trial.ts';

/** Four-descent's cost is a best case: it is given this many times as much before it is left. */
const DESCENT_MARGIN = 3;
/** Passes that take this many times their expected cost, and so many milliseconds more, have gone astray. */
const OVERRUN = 10;
const LEAST_OVERRUN = 500;

/**
 * Four-descent wins where the height is low for the size of n. It also gets a small share for the few n whose
 * Ш has order 9 or more.
 */
function descentTrial({ curve, height }: Plan, worth: number): number {
  const byDescent = (expected: number, limit: number): number => {
    const cost = DESCENT_MARGIN * (buildCost(curve) + searchCost(curve, expected));
    return cost < limit ? cost : 0;
  };
  return Math.max(byDescent(height.median, worth), byDescent(height.median / 9, TRIAL_SHARE * worth));
}

/** Returns the seconds that the method needs, if it could not end in time. */
export function* tryHeegner(interleaver: Interleaver, descents: Descents): Work<number | null> {
  const { builder, budget } = interleaver;
  const { curve } = builder;
  // With one point known, saturation gives the generator at rank 1, and at a higher rank the sum is torsion.
  if (rootNumber(curve) === 1 || curve.n > HEEGNER_LIMIT || builder.rankLower > 0) return null;
  const limit = budget.secondsLeft();
  const guessed = guessedPlan(curve);
  const worth = Math.min(guessed.expectedCost, 1000 * budget.secondsLeft());
  yield* tryDescentsFirst(descents, descentTrial(guessed, worth));
  if (builder.rankLower > 0) return null;

  const series = sharpened(guessed, budget.executor, new Pace(budget).costLeft(0));
  const plan = (yield* interleaver.complete('heegner', series)) ?? guessed;
  const pace = new Pace(budget);
  const cursor: MethodCursor = new MethodCursor(
    'heegner',
    heegnerPasses(plan, interleaver.options, () => pace.costLeft(cursor.spent)),
  );
  const preparing = limit - budget.secondsLeft();
  // Where the passes cost far more than foreseen, Ш is larger and the point lower, so the descents get turns too.
  let allowed = LEAST_OVERRUN + OVERRUN * plan.expectedCost;
  for (; !cursor.ended && !interleaver.isOver && builder.rankLower === 0; allowed *= 2) {
    yield* interleaver.run(cursor, allowed);
    if (!cursor.ended && builder.rankLower === 0) yield* descents.run(TRIAL_SHARE * allowed);
  }
  if (builder.rankLower > 0) return null;
  return secondsNeeded(plan, pace.rate(cursor.spent), { limit, preparing });
}
