// The real points (t, w) = (sl s, sl′ s) of w² = 1 − t⁴: a circle of length 2ϖ. The point of y² = x³ − n²x
// with x = n/t² depends on s modulo ϖ, and its triangle on s modulo ϖ/2.
import { fromNumber, sqrt, toNumber } from '../../arithmetic/real.ts';

/** In fixed point. */
export interface RealPoint {
  readonly t: bigint;
  readonly w: bigint;
}

/** ϖ, the real period of y² = x³ − x. */
export const LEMNISCATE = 2.6220575542921196;

/** The s with sl s = t, for |t| ≤ 0.7 or so, by the series of ∫ dt / √(1 − t⁴). */
function arcSine(t: number): number {
  let sum = 0;
  for (let k = 0, term = t; k < 32; k++) {
    sum += term / (4 * k + 1);
    term *= (t ** 4 * (2 * k + 1)) / (2 * k + 2);
  }
  return sum;
}

/** sl s, for |s| ≤ ϖ/4. */
function sine(s: number): number {
  let t = s;
  for (let step = 0; step < 4; step++) t -= (arcSine(t) - s) * Math.sqrt(1 - t ** 4);
  return t;
}

/** The point with this t and w ≥ 0. */
export function pointAt(t: bigint, bits: number): RealPoint {
  const shift = BigInt(bits);
  return { t, w: sqrt((1n << shift) - ((((t * t) >> shift) ** 2n) >> shift), bits) };
}

/** Euler's addition theorem. On the real points its denominator is at least 1. */
function addReal(p: RealPoint, q: RealPoint, bits: number): RealPoint {
  const shift = BigInt(bits);
  const one = 1n << shift;
  const tt = (p.t * q.t) >> shift;
  const tt2 = (tt * tt) >> shift;
  const inverse = (one << shift) / (one + tt2);
  const squares = (((p.t + q.t) ** 2n) >> shift) - 2n * tt;
  const w = (((p.w * q.w) >> shift) * (one - tt2) - 2n * tt * squares) >> shift;
  return {
    t: (((p.t * q.w + q.t * p.w) >> shift) * inverse) >> shift,
    w: (((w * inverse) >> shift) * inverse) >> shift,
  };
}

function multiply(point: RealPoint, times: number, bits: number): RealPoint {
  let total = point;
  for (const bit of times.toString(2).slice(1)) {
    total = addReal(total, total, bits);
    if (bit === '1') total = addReal(total, point, bits);
  }
  return total;
}

/** The point at s/index, given the point at s and a double near s. Since sl δ = δ + O(δ⁵), a step has order 5. */
function divide(target: RealPoint, s: number, index: number, bits: number): RealPoint {
  if (index === 1) return target;
  let point = pointAt(fromNumber(sine(s / index), bits), bits);
  for (let accuracy = 44; accuracy < bits; accuracy *= 5) {
    const { t, w } = multiply(point, index, bits);
    const miss = addReal(target, { t: -t, w }, bits).t;
    point = addReal(point, pointAt(miss / BigInt(index), bits), bits);
  }
  return point;
}

function quarterTurn(bits: number): RealPoint {
  return { t: 1n << BigInt(bits), w: 0n };
}

/** The t of all 2·index points modulo ϖ whose multiple by the index has the triangle of one with 0 ≤ s ≤ ϖ/4. */
export function* divisionSines(point: RealPoint, index: number, bits: number): Generator<bigint> {
  const step = divide(quarterTurn(bits), LEMNISCATE / 2, index, bits);
  let current = divide(point, arcSine(toNumber(point.t, bits)), index, bits);
  yield current.t;
  for (let k = 1; k < 2 * index; k++) {
    current = addReal(current, step, bits);
    yield current.t;
  }
}
