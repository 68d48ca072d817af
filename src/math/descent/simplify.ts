import { multiplyMatrices, type Quartic } from './forms.ts';
import { minimiseQuartic } from './minimise.ts';
import { reduceQuartic, type Transformed } from './reduce.ts';

/** The model of y² = quartic on which points are smallest: minimised, then reduced. */
export function simplifyQuartic(quartic: Quartic, primes: readonly bigint[] = []): Transformed {
  const minimal = minimiseQuartic(quartic, primes);
  const reduced = reduceQuartic(minimal.quartic);
  return { quartic: reduced.quartic, matrix: multiplyMatrices(minimal.matrix, reduced.matrix) };
}
