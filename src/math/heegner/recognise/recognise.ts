// From a real point to the rational point that it approximates. With x − eᵢ = dᵢuᵢ², the uᵢ have half the height
// of x, a point of a 2-covering a quarter, and a point of a 4-covering an eighth. Where some dᵢ is 1, the point
// comes from one of half the height on an isogenous curve, and each of these halves again.
import { abs, isqrt } from '../../arithmetic/integer.ts';
import * as Q from '../../arithmetic/rational.ts';
import type { Curve } from '../../curve/curve.ts';
import { fromIsogenous, isogenousCurves } from '../../curve/isogeny.ts';
import type { KummerClass } from '../../curve/kummer.ts';
import { isTorsion, liftX, type Point } from '../../curve/point.ts';
import { descendFrom, type FourCovering } from '../../four-descent/coverings/coverings.ts';
import { valueAt } from '../../four-descent/models/quadrics.ts';
import type { Vector } from '../../linear/matrix.ts';
import { descend, type TwoCovering } from '../../two-descent/coverings.ts';
import { frameAt } from '../lattice/frame.ts';
import { gradedShortVectors } from '../lattice/graded.ts';
import { type Diagonal, pointsAbove } from '../lattice/real-points.ts';
import { largestBits, resize } from '../lattice/resize.ts';
import { recogniseRatio } from './fraction.ts';
import { onQuartic } from './preimages.ts';
import { sourceOf } from './translate.ts';

/** So many last bits of the sum are spoilt by rounding. */
export const ROUNDING_BITS = 24;

/** The real point with x = n/t², up to torsion, where t is in fixed point. */
export interface Candidate {
  readonly curve: Curve;
  readonly t: bigint;
  readonly bits: number;
}

/** x as a ratio: n/t², or its translate −nt² for a class with negative x. */
function abscissaOf({ curve, t, bits }: Candidate, isNegative: boolean): Vector {
  const one = 1n << BigInt(2 * bits);
  return isNegative ? [-curve.n * t * t, one] : [curve.n * one, t * t];
}

function byFraction(
  real: Vector,
  bits: number,
  pointOf: (p: bigint, q: bigint) => Point | null,
): Point | null {
  const [a, b] = resize(real, bits - ROUNDING_BITS);
  const ratio = recogniseRatio(a!, b!);
  const point = ratio && pointOf(ratio[0], ratio[1]);
  return isTorsion(point) ? null : point;
}

export function recogniseX(candidate: Candidate): Point | null {
  return byFraction(abscissaOf(candidate, false), candidate.bits, (p, q) =>
    q === 0n ? null : liftX(candidate.curve, Q.of(p, q)),
  );
}

/** Reads √(x/d), or √(U/ξ) on an isogenous curve. */
export function recogniseRoot({ curve, t, bits }: Candidate, d: KummerClass): Point | null {
  const [one, tt] = [1n << BigInt(2 * bits), t * t];
  const values = d[1] > 0n ? [one + tt, one, one - tt] : [one - tt, tt, one + tt];
  // x − eᵢ = dᵢ(uᵢ/w)².
  const u = (i: number): bigint => isqrt(abs((curve.n * values[i]!) / d[i]!));
  const w = d[1] > 0n ? t : 1n << BigInt(bits);
  const scaled = (factor: bigint, p: bigint, q: bigint) => Q.mul(Q.of(factor), { num: p * p, den: q * q });
  const source = sourceOf(d);
  if (source < 0)
    return byFraction([u(1), w], bits, (p, q) => (q === 0n ? null : liftX(curve, scaled(d[1], p, q))));
  // Above x lies U = (√(x − e′) + √(x − e″))², where e′ and e″ are the other two roots.
  const [next, last] = [(source + 1) % 3, (source + 2) % 3];
  return byFraction([u(next) + u(last), w], bits, (p, q) =>
    q === 0n ? null : fromIsogenous(curve, isogenousCurves(curve)[source]!, scaled(d[next]!, p, q)),
  );
}

export function recogniseOnTwoCovering(candidate: Candidate, covering: TwoCovering): Point | null {
  const { curve, bits } = candidate;
  // The maps can cancel by about the bits of their coefficients.
  const precision = bits + 2 * largestBits([covering.inner, covering.outer].flat(2));
  const x = abscissaOf(candidate, covering.kummerClass[1] < 0n);
  for (const uv of onQuartic(covering, x, precision, 'up to torsion')) {
    const found = byFraction(uv, bits, (u, v) => descend(curve, covering, u, v));
    if (found) return found;
  }
  return null;
}

/** The real points of a 4-covering above a candidate. */
export function pointsOnFourCovering(
  candidate: Candidate,
  { below }: FourCovering,
  diagonal: Diagonal,
): Vector[] {
  const x = abscissaOf(candidate, below.kummerClass[1] < 0n);
  return onQuartic(below, x, diagonal.precision, 'all').flatMap((uv) => pointsAbove(diagonal, uv));
}

/** From one of those, by lattice reduction (Watkins, "Some remarks on Heegner point computations"). */
export function recogniseByLattice(
  curve: Curve,
  covering: FourCovering,
  point: Vector,
  bits: number,
): Point | null {
  const { quadrics } = covering;
  const accuracy = bits - ROUNDING_BITS;
  for (const vector of gradedShortVectors(frameAt(quadrics, point, accuracy), accuracy)) {
    const isSolution = quadrics.every((quadric) => valueAt(quadric, vector) === 0n);
    const found = isSolution ? descendFrom(curve, covering, vector) : null;
    if (found) return found.point;
  }
  return null;
}

export function recogniseOnFourCovering(
  candidate: Candidate,
  covering: FourCovering,
  diagonal: Diagonal,
): Point | null {
  for (const point of pointsOnFourCovering(candidate, covering, diagonal)) {
    const found = recogniseByLattice(candidate.curve, covering, point, candidate.bits);
    if (found) return found;
  }
  return null;
}
