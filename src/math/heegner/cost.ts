// The milliseconds that the Heegner sum and its recognition take on one thread, as counts of long products.

import * as COSTS from '../search/costs.ts';
import { pairCosts } from './sum/cost.ts';
import { chainCount, pointCount } from './walk/chains.ts';
import { walkCost } from './walk/cost.ts';
import { isogenyFor } from './walk/isogeny.ts';

/** Below this no walk is cheaper than the series, and none is costed. */
const LEAST_WALK_BITS = 3000;

/** One product of two reals with its share of shifts and sums. V8 turns to Karatsuba at 34 words. */
export function productCost(bits: number): number {
  const words = bits / 64;
  return (
    COSTS.HEEGNER_FRACTION_PRODUCT_MS *
    (130 + 4 * words + 1.75 * (words < 34 ? words ** 2 : 34 ** 2 * (words / 34) ** 1.62))
  );
}

/** The series of so many terms. One term, with an a that is fitted to whole sums, stands for all. */
export function seriesCost(discriminant: number, terms: number, bits: number): number {
  const pairCost = pairCosts({ discriminant, bits, terms });
  const root = Math.sqrt(discriminant);
  return (terms / 2) * (discriminant % 2 === 1 ? pairCost(0.33 * root, 2) : pairCost(0.2 * root, 1));
}

/** A walk, if the classes lie on few paths. Infinite where there is none to consider. */
export function usualWalkCost(discriminant: number, terms: number, bits: number): number {
  const isogeny = bits < LEAST_WALK_BITS ? null : isogenyFor(discriminant);
  if (isogeny === null) return Number.POSITIVE_INFINITY;
  const points = pointCount(discriminant, terms);
  return walkCost(isogeny.prime, points, chainCount(points) + 2, bits);
}

export function sumCost(discriminant: number, terms: number, bits: number): number {
  return Math.min(seriesCost(discriminant, terms, bits), usualWalkCost(discriminant, terms, bits));
}

/** One square root and one continued fraction. */
export function fractionCost(bits: number): number {
  const perBit = COSTS.HEEGNER_FRACTION_BIT_MS + COSTS.HEEGNER_FRACTION_SQUARE_MS * bits;
  return COSTS.HEEGNER_FRACTION_CALL_MS + 4 * productCost(bits) + bits * perBit;
}

/** One lattice of a 4-covering, with its share of the real points. */
export function latticeCost(bits: number): number {
  // Halving takes over from the quadratic part near this many bits.
  const halved = Math.min(1, (35_000 / bits) ** 0.4);
  const perBit = COSTS.HEEGNER_LATTICE_BIT_MS + COSTS.HEEGNER_LATTICE_SQUARE_MS * bits * halved;
  return COSTS.HEEGNER_LATTICE_CALL_MS + bits * perBit;
}
