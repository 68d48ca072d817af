import { content, gcd } from '../arithmetic/gcd.ts';
import { rootsModPrime } from '../arithmetic/polynomial-roots.ts';
import { primeDivisors } from '../arithmetic/prime-divisors.ts';
import {
  IDENTITY,
  invariants,
  isDivisible,
  type Matrix2,
  mapForm,
  multiplyMatrices,
  type Quartic,
  removePower,
  transform,
} from './forms.ts';
import type { Transformed } from './reduce.ts';

/**
 * A soluble quartic that is not minimal comes down a level within two steps, and one more covers
 * p = 2 (Cremona, Fisher and Stoll, "Minimisation and reduction of 2-, 3- and 4-coverings of
 * elliptic curves", section 4).
 */
const MAX_STEPS = 3;

/** An equivalent quartic with invariants I/p⁴ and J/p⁶, or null. Zooms in on roots modulo p. */
function lower({ quartic, matrix }: Transformed, p: bigint, steps: number): Transformed | null {
  const square = p * p;
  const divided = (g: Quartic): Quartic => mapForm(g, (coefficient) => coefficient / square);
  if (isDivisible(quartic, square)) return { quartic: divided(quartic), matrix };
  if (steps === MAX_STEPS) return null;
  const { rest } = removePower(quartic, p);
  const zooms = rootsModPrime(rest, p).map((root): Matrix2 => [p, root, 0n, 1n]);
  // After a zoom, the root at infinity only leads back.
  if (steps === 0 && rest[0] % p === 0n) zooms.push([0n, 1n, p, 0n]);
  for (const zoom of zooms) {
    const zoomed = transform(quartic, zoom);
    if (!isDivisible(zoomed, square)) continue;
    const lowered = lower({ quartic: divided(zoomed), matrix: multiplyMatrices(matrix, zoom) }, p, steps + 1);
    if (lowered) return lowered;
  }
  return null;
}

/** An integral model of y² = quartic, which is not singular, with invariants as small as they can be. */
export function minimiseQuartic(quartic: Quartic, primes: readonly bigint[] = []): Transformed {
  let model: Transformed = { quartic, matrix: IDENTITY };
  let { I, J } = invariants(quartic);
  for (const p of primeDivisors(gcd(I, J), primes)) {
    const [p4, p6] = [p ** 4n, p ** 6n];
    for (; I % p4 === 0n && J % p6 === 0n; I /= p4, J /= p6) {
      const lowered = lower(model, p, 0);
      if (!lowered) break;
      model = lowered;
    }
  }
  const common = content(model.matrix);
  return { quartic: model.quartic, matrix: mapForm(model.matrix, (entry) => entry / common) };
}
