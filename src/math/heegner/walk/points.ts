// Complex points of w² = z⁴ − t⁴. The point with the logarithm s is (sl s : 1 : sl′ s).
import { eachLane, type Float, type Floats, type Lanes } from './floats.ts';
import { quadraticRoot } from './newton.ts';
import { raised, roughOf } from './rough.ts';

/** Weighted projective coordinates: (t : z : w) = (λt : λz : λ²w). */
export type Point = readonly [t: Float, z: Float, w: Float];

/** A point as the addition takes it: t², z², tz and w. */
export interface Summand {
  readonly tt: Float;
  readonly zz: Float;
  readonly tz: Float;
  readonly w: Float;
}

export function summandOf(floats: Floats, [t, z, w]: Point): Summand {
  return { tt: floats.mul(t, t), zz: floats.mul(z, z), tz: floats.mul(t, z), w };
}

/** Brings the larger of t and z near 1, in place. Their exponents would double with each step. */
export function rescale(floats: Floats, point: Point): Point {
  const [t, z, w] = point;
  const [first, second] = eachLane((lane) => -Math.max(floats.exponent(t, lane), floats.exponent(z, lane)));
  floats.shift(t, first, second);
  floats.shift(z, first, second);
  floats.shift(w, 2 * first, 2 * second);
  return point;
}

/** Euler's addition theorem. It gives 0/0 where the points differ by a pole of sl: see `offsetPoint`. */
export function addPoints(floats: Floats, p: Summand, q: Summand): Point {
  const [tt, zz] = [floats.mul(p.tt, q.tt), floats.mul(p.zz, q.zz)];
  const cross = floats.add(floats.mul(p.tt, q.zz), floats.mul(p.zz, q.tt));
  const t = floats.add(floats.mul(p.tz, q.w), floats.mul(q.tz, p.w));
  const first = floats.mul(floats.sub(zz, tt), floats.mul(p.w, q.w));
  const w = floats.combine(1, first, -2, floats.mul(floats.mul(p.tz, q.tz), cross));
  return rescale(floats, [t, floats.add(zz, tt), w]);
}

/**
 * Corrects w by one rough step of Newton's method. An error along the curve stays as it is through an addition, but
 * one off the curve grows.
 */
export function ontoCurve(floats: Floats, point: Summand): Summand {
  const { tt, zz, w } = point;
  const miss = floats.sub(floats.mul(floats.add(zz, tt), floats.sub(zz, tt)), floats.mul(w, w));
  const inverse = floats.fromRough(
    eachLane((lane) => {
      const { size, angle } = raised(floats.rough(w, lane), -1);
      return { size: size - Math.LN2, angle };
    }),
  );
  return { ...point, w: floats.add(w, floats.mul(miss, inverse)) };
}

const UNITS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** (re + i·im)·iᵏ, with a k for each lane. */
export function quarterTurned(floats: Floats, turns: Lanes<number>, re = 1, im = 0): Float {
  const [[c0, s0], [c1, s1]] = [UNITS[turns[0] & 3]!, UNITS[turns[1] & 3]!];
  return floats.short(re * c0 - im * s0, re * s0 + im * c0, re * c1 - im * s1, re * s1 + im * c1);
}

/** The point with 1 + i times the logarithm for an odd k, and 1 − i times for an even one. */
export function timesOnePlusI(floats: Floats, point: Point, k: number): Point {
  const { tt, zz, tz, w } = summandOf(floats, point);
  const sum = floats.add(floats.mul(zz, zz), floats.mul(tt, tt));
  return rescale(floats, [
    floats.mul(tz, floats.short(1, k % 2 === 1 ? 1 : -1)),
    floats.mul(w, floats.short(1, 0)),
    sum,
  ]);
}

/**
 * Where a sum begins: a point with no relation to the Heegner points, so that no addition comes near 0/0. Its
 * logarithm is real once it is counted as its level says, so the imaginary part of the total does not change.
 */
export function offsetPoint(floats: Floats, sine: number, level: number): Point {
  const t = floats.short(sine, 0);
  const square = floats.mul(t, t);
  const start = eachLane(() => roughOf(Math.sqrt(1 - sine ** 4), 0));
  const w = quadraticRoot(floats, floats.sub(floats.mul(square, square), floats.one), start);
  const point: Point = [t, floats.one, w];
  return level % 2 === 0 ? point : timesOnePlusI(floats, point, 0);
}
