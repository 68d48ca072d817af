// Recognition on a 4-covering, one lattice to a share. A whole candidate can take seconds.

import type { Curve } from '../../curve/curve.ts';
import type { Point } from '../../curve/point.ts';
import type { FourCovering } from '../../four-descent/coverings/coverings.ts';
import type { Vector } from '../../linear/matrix.ts';
import type { Executor, ParallelStep } from '../../search/executor.ts';
import { latticeCost } from '../cost.ts';
import type { Diagonal } from '../lattice/real-points.ts';
import type { StagePause } from '../share.ts';
import { pointsOnFourCovering, ROUNDING_BITS, recogniseByLattice } from './recognise.ts';

interface Covered {
  readonly curve: Curve;
  readonly covering: FourCovering;
  readonly bits: number;
}

export const liftCandidate: ParallelStep<Covered & { t: bigint; diagonal: Diagonal }, Vector[]> = {
  name: 'heegner-lift',
  run: (input) => pointsOnFourCovering(input, input.covering, input.diagonal),
};

export const reduceLattice: ParallelStep<Covered & { point: Vector }, Point | null> = {
  name: 'heegner-lattice',
  run: ({ curve, covering, point, bits }) => recogniseByLattice(curve, covering, point, bits),
};

/** The first rational point above these values of t. It is checked exactly. */
export function* byLattices(
  covered: Covered,
  diagonal: Diagonal,
  sines: readonly bigint[],
  executor: Executor,
): Generator<StagePause, Point | null> {
  const each = latticeCost(covered.bits - ROUNDING_BITS);
  for (let done = 0; done < sines.length; ) {
    const lifted = sines.slice(done, done + executor.size).map((t) => ({ ...covered, t, diagonal }));
    const points = executor.map(liftCandidate, lifted).flat();
    for (let next = 0, cost = 0; ; ) {
      yield {
        cost,
        fraction: (done + lifted.length * (points.length === 0 ? 1 : next / points.length)) / sines.length,
      };
      if (next === points.length) break;
      const batch = points.slice(next, next + executor.size).map((point) => ({ ...covered, point }));
      const found = executor.map(reduceLattice, batch).find((result) => result !== null);
      if (found) return found;
      next += batch.length;
      cost = each * batch.length;
    }
    done += lifted.length;
  }
  return null;
}
