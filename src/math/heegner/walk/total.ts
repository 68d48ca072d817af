// From the sums of the chains to the Heegner point.
import { abs } from '../../arithmetic/integer.ts';
import { pointAt, type RealPoint } from '../sum/lemniscate.ts';
import type { Saved, Shape } from './floats.ts';
import { addPoints, offsetPoint, ontoCurve, type Point, summandOf, timesOnePlusI } from './points.ts';
import { loadPoint, withFloats } from './stretch.ts';

/** The t of the total's own offset, which must differ from that of the chains. */
const TOTAL_OFFSET = 0.29;

export interface ChainSum {
  readonly level: number;
  readonly sum: readonly Saved[];
}

/** The point at twice the imaginary part of the sums, each counted by its level, as `nearestToZero` gives it. */
export function totalOf(shape: Shape, chains: readonly ChainSum[], bits: number): RealPoint | null {
  return withFloats(shape, (floats) => {
    const add = (p: Point, q: Point): Point =>
      addPoints(floats, ontoCurve(floats, summandOf(floats, p)), ontoCurve(floats, summandOf(floats, q)));
    const highest = chains.reduce((most, { level }) => Math.max(most, level), 0);
    const mark = floats.mark();
    let total = offsetPoint(floats, TOTAL_OFFSET, highest);
    for (let level = highest; level >= 0; level--) {
      for (const { sum } of chains.filter((chain) => chain.level === level)) {
        total = add(total, loadPoint(floats, [sum, sum]));
        floats.release(mark, total);
      }
      if (level > 0) total = timesOnePlusI(floats, total, level);
    }
    // Less its conjugate, the total has an imaginary logarithm, and sl(is) = i·sl(s).
    const [t, z, w] = total;
    const difference = add(total, [
      floats.scale(-1, floats.conjugate(t)),
      floats.conjugate(z),
      floats.conjugate(w),
    ]);
    const scale = shape.width * shape.length;
    const [sine, unit] = [
      abs(floats.toFixed(difference[0], 'im', scale)),
      floats.toFixed(difference[1], 're', scale),
    ];
    const slope = abs(floats.toFixed(difference[2], 're', 2 * scale));
    const direct = (sine << BigInt(bits)) / unit;
    // A quarter turn of the circle takes t to w/(1 + t²).
    const turned = (slope << BigInt(bits)) / (unit * unit + sine * sine);
    return pointAt(direct < turned ? direct : turned, bits);
  });
}
