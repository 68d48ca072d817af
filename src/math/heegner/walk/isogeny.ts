// Which isogenies a walk follows.
import { halvingRoute } from './halving.ts';
import { WALK_PRIMES } from './modular-polynomial.ts';
import { NeighbourRoute, splittingRoot } from './neighbours.ts';
import type { Route } from './route.ts';

export interface Isogeny {
  readonly discriminant: number;
  /** Its degree, which splits in the field. */
  readonly prime: number;
}

/** By the least prime that splits. Null for the one n in a hundred or so where that is too large. */
export function isogenyFor(discriminant: number): Isogeny | null {
  if (discriminant % 2 === 1) return { discriminant, prime: 2 };
  const prime = WALK_PRIMES.find((each) => splittingRoot(discriminant, each) !== null);
  // Two roots of the modular polynomial can be equal where ℓ² is the norm of an irrational integer of the field.
  return prime === undefined || discriminant <= 4 * prime ** 2 ? null : { discriminant, prime };
}

export function routeOf({ discriminant, prime }: Isogeny): Route {
  return prime === 2 ? halvingRoute : new NeighbourRoute(discriminant, prime);
}
