import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as C from '../../../src/math/arithmetic/complex.ts';
import { abs, bitLength, isqrt } from '../../../src/math/arithmetic/integer.ts';
import { shapeFor } from '../../../src/math/heegner/walk/cost.ts';
import { Floats } from '../../../src/math/heegner/walk/floats.ts';
import { quadraticRoot } from '../../../src/math/heegner/walk/newton.ts';
import { roughOf } from '../../../src/math/heegner/walk/rough.ts';

/** Bits of a power of 3, with so many zeros before and after them. */
const noise = (bits, seed, before, after) =>
  BigInt.asIntN(bits - before - after, 3n ** BigInt(bits + 17 * seed)) << BigInt(after);

test('products and sums are BigInt’s, for short and long numbers with a size of their own in each lane', () => {
  const share = fc.double({ min: 0, max: 0.45, noNaN: true });
  const shares = fc.array(share, { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(fc.integer({ min: 72, max: 30_000 }), shares, (wanted, zeros) => {
      const floats = new Floats(shapeFor(wanted));
      const { width, length, capacity } = floats.shape;
      const bits = width * capacity;
      const numbers = [0, 1, 2, 3].map((i) => {
        const [before, after] = [1 + Math.floor(zeros[i] * bits), Math.floor(zeros[i + 4] * bits)];
        return { re: noise(bits, i, before, after), im: noise(bits, i + 4, before, after) };
      });
      const [x, y] = [0, 2].map((i) =>
        floats.fromFixed([numbers[i].re, numbers[i + 1].re, numbers[i].im, numbers[i + 1].im]),
      );
      const sizeOf = ({ re, im }) => bitLength(abs(re) | abs(im));
      const rightBits = (float, lane, exact, scale) => {
        const alone = floats.load([floats.save(float, lane), floats.save(float, lane)]);
        const got = { re: floats.toFixed(alone, 're', scale), im: floats.toFixed(alone, 'im', scale) };
        return sizeOf(C.sub(got, exact)) === 0
          ? Number.POSITIVE_INFINITY
          : sizeOf(exact) - sizeOf(C.sub(got, exact));
      };
      for (const lane of [0, 1]) {
        const [p, q] = [numbers[lane], numbers[lane + 2]];
        expect(rightBits(floats.mul(x, y), lane, C.mul(p, q, 0n), 2 * bits)).toBeGreaterThan(
          width * (length - 3),
        );
        const sum = C.sub(C.scale(p, 3n, 0n), C.scale(q, 500_000_000n, 0n));
        expect(rightBits(floats.combine(3, x, -5e8, y), lane, sum, bits)).toBeGreaterThan(
          width * (length - 3),
        );
      }
    }),
    { numRuns: 60 },
  );
});

test('Newton’s method finds √2, and says so if its start is too far off', () => {
  const floats = new Floats(shapeFor(5000));
  const rootFrom = (start) =>
    quadraticRoot(floats, floats.short(-2, 0), [roughOf(start, 0), roughOf(start, 0)]);
  expect(floats.toFixed(rootFrom(Math.SQRT2 + 1e-8), 're', 5000)).toBe(isqrt(2n << 10_000n));
  expect(() => rootFrom(1.3)).toThrow('did not converge');
});
