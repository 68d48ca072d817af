// The Heegner point as a real number, by the series or by a walk, whichever costs less.
import type { Executor } from '../search/executor.ts';
import { seriesCost, usualWalkCost } from './cost.ts';
import type { StagePause } from './share.ts';
import { discriminantOf } from './sum/forms.ts';
import type { RealPoint } from './sum/lemniscate.ts';
import type { Term } from './sum/terms.ts';
import { seriesTrace } from './sum/trace.ts';
import { chainsOf } from './walk/chains.ts';
import { walkCost } from './walk/cost.ts';
import { isogenyFor } from './walk/isogeny.ts';
import { walkTrace } from './walk/trace.ts';

/** The Heegner point of n, up to sign and torsion, with at most 24 of its last bits in doubt. */
export function* traceOf(
  n: number,
  terms: readonly Term[],
  bits: number,
  executor: Executor,
): Generator<StagePause, RealPoint> {
  const discriminant = discriminantOf(n);
  const walk = usualWalkCost(discriminant, terms.length, bits);
  const series = walk < Number.POSITIVE_INFINITY ? seriesCost(discriminant, terms.length, bits) : 0;
  if (walk < series) {
    const isogeny = isogenyFor(discriminant)!;
    const chains = yield* chainsOf(isogeny, terms);
    const points = chains.reduce((total, { length }) => total + length, 0);
    // A prime of low order in the class group leaves many short chains.
    if (walkCost(isogeny.prime, points, chains.length, bits) < series)
      return yield* walkTrace(isogeny, chains, bits, executor);
  }
  return yield* seriesTrace(n, terms, bits, executor);
}
