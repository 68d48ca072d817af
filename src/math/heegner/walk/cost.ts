// The shape of a walk's numbers, and the milliseconds that it takes on one thread.
import { HEEGNER_WALK_UNIT_MS } from '../../search/costs.ts';
import { productWork, widthFor } from '../sum/layout.ts';
import type { Shape } from './floats.ts';
import { modularPolynomial } from './modular-polynomial.ts';
import { halvingsFor } from './thetas.ts';

/** For the digits that a product loses, sums that cancel, and errors that grow towards a cusp. */
const GUARD_DIGITS = 7;

/** `narrowing` takes bits off the digits. */
export function shapeFor(bits: number, narrowing = 0): Shape {
  const width = widthFor(1.05 * bits + 500) - narrowing;
  const length = Math.ceil(bits / width) + GUARD_DIGITS;
  return { width, length, capacity: length + Math.ceil(halvingsFor(width * length) / width) };
}

/** What Newton's short steps and the rough values take, for each product of a step. */
const SHORT_WORK = 900;

/** For two chains at once: their start, and one step. */
export function chainCosts(prime: number, { width, length }: Shape): { start: number; step: number } {
  const product = HEEGNER_WALK_UNIT_MS * (productWork(length) + SHORT_WORK);
  const products = prime === 2 ? 19.5 : 15.5 + 3.3 * modularPolynomial(prime).monomials.length;
  return { start: (50 + 2.3 * Math.sqrt(width * length)) * product, step: products * product };
}

export function walkCost(prime: number, points: number, chains: number, bits: number): number {
  const { start, step } = chainCosts(prime, shapeFor(bits));
  return Math.ceil(chains / 2) * start + (points / 2 + chains) * step;
}
