import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extendedGcd, gcd } from '../../../src/math/arithmetic/gcd.ts';
import {
  abs,
  bitLength,
  exactSqrt,
  floorDiv,
  isqrt,
  log,
  mod,
  ratio,
  roundDiv,
} from '../../../src/math/arithmetic/integer.ts';
import { inverseMod } from '../../../src/math/arithmetic/modular.ts';
import * as Q from '../../../src/math/arithmetic/rational.ts';
import { reconstructRational } from '../../../src/math/arithmetic/reconstruct.ts';

const natural = fc
  .integer({ min: 0, max: 3000 })
  .chain((bits) => fc.bigInt({ min: 0n, max: 1n << BigInt(bits) }));
const integer = fc.tuple(natural, fc.boolean()).map(([n, negative]) => (negative ? -n : n));
const nonZero = integer.filter((n) => n !== 0n);

function euclid(first, second) {
  let [a, b] = [abs(first), abs(second)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

test('bitLength counts binary digits, at powers of two too', () => {
  fc.assert(fc.property(nonZero, (n) => bitLength(n) === abs(n).toString(2).length));
  for (let bits = 0; bits < 2100; bits++) {
    expect([bitLength((1n << BigInt(bits)) - 1n), bitLength(1n << BigInt(bits))]).toEqual([bits, bits + 1]);
  }
});

test('square roots are exact on both sides of a square', () => {
  fc.assert(
    fc.property(natural, (m) => {
      const r = m + 2n;
      expect([isqrt(r * r - 1n), isqrt(r * r), isqrt(r * r + 2n * r)]).toEqual([r - 1n, r, r]);
      expect([exactSqrt(r * r - 1n), exactSqrt(r * r), exactSqrt(-r * r)]).toEqual([null, r, null]);
    }),
    { numRuns: 1000 },
  );
});

test('divisions round as they say, for every sign', () => {
  const small = fc.integer({ min: -99, max: 99 });
  fc.assert(
    fc.property(small, small.filter(Boolean), (a, b) => {
      expect(floorDiv(BigInt(a), BigInt(b))).toBe(BigInt(Math.floor(a / b)));
      expect(roundDiv(BigInt(a), BigInt(b))).toBe(BigInt(Math.round(a / b)));
    }),
  );
});

test('logarithms and ratios go past the range of doubles', () => {
  expect(log(10n ** 5000n)).toBeCloseTo(5000 * Math.LN10, 9);
  expect(ratio(-(10n ** 5000n), 4n * 10n ** 4999n)).toBeCloseTo(-2.5, 14);
});

test("Lehmer's gcd agrees with Euclid's", () => {
  fc.assert(
    fc.property(integer, integer, natural, (a, b, common) => {
      const [g, u, v] = extendedGcd(a * common, b * common);
      const expected = euclid(a * common, b * common);
      expect([gcd(a * common, b * common), g, (u * a + v * b) * common]).toEqual([
        expected,
        expected,
        expected,
      ]);
    }),
  );
});

test('rationals are kept in lowest terms', () => {
  fc.assert(
    fc.property(integer, nonZero, nonZero, nonZero, (a, b, c, d) => {
      const [x, y] = [Q.of(a, b), Q.of(c, d)];
      expect(Q.mul(x, y)).toEqual(Q.of(a * c, b * d));
      expect(Q.div(Q.sub(Q.add(x, y), x), y)).toEqual({ num: 1n, den: 1n });
      expect(Q.parse(Q.format(x))).toEqual(x);
    }),
  );
});

test('a fraction comes back from its residue', () => {
  const bound = 1n << 3003n;
  const modulus = 2n * bound * bound * 2n;
  fc.assert(
    fc.property(integer, natural, (num, half) => {
      const den = 2n * half + 1n;
      expect(reconstructRational(mod(num * inverseMod(den, modulus), modulus), modulus, bound)).toEqual(
        Q.of(num, den),
      );
    }),
    { numRuns: 40 },
  );
});
