// Divides the real Heegner point by its index, and tries each quotient for a rational point.

import type { Curve } from '../../curve/curve.ts';
import type { Point } from '../../curve/point.ts';
import type { Executor } from '../../search/executor.ts';
import { type StagePause, shareOut } from '../share.ts';
import { divisionSines, type RealPoint } from '../sum/lemniscate.ts';
import { byLattices } from './lattices.ts';
import { prepared, recognise, type Target, targetCost } from './targets.ts';

/** From this precision on, a division takes milliseconds and a candidate on a 4-covering a whole slice. */
const LONG_BITS = 10_000;

function* byCandidates(
  { curve, target, bits }: { curve: Curve; target: Target; bits: number },
  candidates: readonly bigint[],
  executor: Executor,
): Generator<StagePause, Point | null> {
  const each = targetCost(target, bits);
  for (const { shares, cost, fraction } of shareOut(candidates, () => each)) {
    // One share a thread at a time, since the first success makes the rest needless.
    for (let next = 0; next < shares.length; ) {
      const batch = shares.slice(next, next + executor.size).map((sines) => ({ curve, target, sines, bits }));
      const found = executor.map(recognise, batch).find((result) => result !== null);
      if (found) return found;
      next += batch.length;
    }
    yield { cost, fraction };
  }
  return null;
}

/** Looks among the real points whose multiple by `index` is the given one for a rational point. */
export function* divideAndRecognise(
  curve: Curve,
  point: RealPoint,
  { index, targets, bits }: { index: number; targets: readonly Target[]; bits: number },
  executor: Executor,
): Generator<StagePause, Point | null> {
  const isLong = bits >= LONG_BITS;
  const candidates: bigint[] = [];
  for (const sine of divisionSines(point, index, bits)) {
    candidates.push(sine);
    if (isLong) yield { cost: 0, fraction: 0 };
  }
  for (const [done, unprepared] of targets.entries()) {
    const target = prepared(unprepared, bits);
    const steps =
      isLong && target.kind === '4-covering'
        ? byLattices({ curve, covering: target.covering, bits }, target.diagonal!, candidates, executor)
        : byCandidates({ curve, target, bits }, candidates, executor);
    let step = steps.next();
    for (; !step.done; step = steps.next())
      yield { cost: step.value.cost, fraction: (done + step.value.fraction) / targets.length };
    if (step.value) return step.value;
  }
  return null;
}
