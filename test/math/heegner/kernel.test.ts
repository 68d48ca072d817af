import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as C from '../../../src/math/arithmetic/complex.ts';
import { abs, bitLength } from '../../../src/math/arithmetic/integer.ts';
import { Digits } from '../../../src/math/heegner/sum/digits.ts';
import { discriminantOf } from '../../../src/math/heegner/sum/forms.ts';
import { sumRecords } from '../../../src/math/heegner/sum/kernel.ts';
import { layoutFor, widthFor } from '../../../src/math/heegner/sum/layout.ts';
import { PAIR_WORDS, recordsOf } from '../../../src/math/heegner/sum/records.ts';
import { constantsAt, nearestToZero } from '../../../src/math/heegner/sum/sine.ts';
import { seriesTrace } from '../../../src/math/heegner/sum/trace.ts';
import { finish } from '../../../src/math/search/budget.ts';
import { singleThread } from '../../../src/math/search/executor.ts';
import { termsOf } from '../../support/terms.ts';
import { plainTrace } from './plain/trace.ts';

describe('the product', () => {
  const digits = new Digits();
  /** Parts of the binary expansions of powers of 3, which have no pattern. */
  const noise = (bits, seed) => BigInt.asIntN(bits, 3n ** BigInt(bits + 17 * seed));

  /** How far the kernel's two products are from BigInt's, in units of the last place. */
  function errorOf(width, length, x, y) {
    digits.reset(width, length);
    const [left, product] = [digits.write(x), digits.wasm.newNumber()];
    digits.wasm.multiply(product, length, left, x === y ? left : digits.write(y));
    const errors = [0, 1].map((lane) => {
      const [p, q] = [x, y].map((parts) => ({ re: parts[lane], im: parts[lane + 2] }));
      const { re, im } = C.mul(p, q, BigInt(width * length));
      return Number(abs(digits.read(product, lane) - re) + abs(digits.read(product, lane + 2) - im));
    });
    return Math.max(...errors);
  }

  test('is BigInt’s at every length to 600 digits, and at each size of transform to 200,000 bits', () => {
    for (let length = 1; length < 9500; length += length < 600 ? 1 : length >> 4) {
      const width = widthFor(24 * length);
      const [x, y] = [0, 4].map((seed) => [1, 2, 3, 4].map((part) => noise(width * length, seed + part)));
      expect(errorOf(width, length, x, length % 5 === 0 ? x : y), `${length}`).toBeLessThan(
        3 + 2 * length ** 0.5,
      );
      expect(digits.wasm.worstRounding()).toBeLessThan(0.35);
    }
  });

  test('of short numbers is right for any digits', () => {
    const cases = fc.integer({ min: 1, max: 60 }).chain((length) => {
      const half = 1n << BigInt(24 * length - 1);
      const parts = fc.array(fc.bigInt(-half, half), { minLength: 4, maxLength: 4 });
      return fc.tuple(fc.constant(length), parts, parts);
    });
    fc.assert(fc.property(cases, ([length, x, y]) => errorOf(24, length, x, y) <= 2 + length));
  });

  test('reports digits that are too wide for its transform', () => {
    const [x, y] = [0, 4].map((seed) => [1, 2, 3, 4].map((part) => noise(24 * 2000, seed + part)));
    expect(errorOf(24, 2000, x, y)).toBeGreaterThan(1e6);
    expect(digits.wasm.worstRounding()).toBeGreaterThan(0.45);
  });
});

describe('the sum', () => {
  const wrongBits = (n, terms, bits) =>
    bitLength(finish(seriesTrace(n, terms, bits, singleThread)).t - plainTrace(n, terms, bits));

  test('is that of the points in BigInt, at any precision', () => {
    const numbers = fc.constantFrom(5, 6, 7, 21, 23, 30, 47, 71, 157, 255, 462, 2605, 4199, 9533, 10239);
    fc.assert(
      fc.property(
        numbers,
        fc.integer({ min: 72, max: 3000 }),
        (n, bits) => wrongBits(n, termsOf(n), bits) <= 24,
      ),
      { numRuns: 60 },
    );
  });

  // Forms of n near 10¹⁴, where a is so large that the digits must be narrower.
  test.each([[[9999991, 2, 10000018]], [[9999991, 9999986, 12500010]], [[1001, 2, 99900099902]]])(
    'holds for the one form %j',
    (form) => {
      const n = form[0] * form[2] - (form[1] / 2) ** 2;
      expect(n % 8).toBe(5);
      for (const bits of [100, 2500])
        expect(wrongBits(n, [{ form, weight: 2, mirrorWeight: 2 }], bits)).toBeLessThan(24);
    },
  );

  test('is not disturbed by other sums between its shares', () => {
    const sums = [9533, 10239, 20806].map((n) => ({
      pass: { discriminant: discriminantOf(n), bits: 1600, terms: termsOf(n).length },
      records: finish(recordsOf(n, termsOf(n))),
    }));
    const shares = ({ pass, records }) =>
      [0, 1, 2].map((i) => () => sumRecords(pass, records.slice(i * PAIR_WORDS)));
    const inOrder = sums.map((sum) => shares(sum).map((share) => share()));
    for (const i of [2, 0, 1])
      expect(sums.map((sum) => shares(sum)[i]())).toEqual(inOrder.map((each) => each[i]));
  });

  test('of a long list pauses while its records are made, and loses no term', () => {
    const n = 9533;
    const few = termsOf(n).slice(0, 7);
    const copies = 20_001;
    const many = Array.from({ length: 7 * copies }, (_, i) => few[i % 7]);
    expect([...recordsOf(n, [...many])]).toHaveLength(2);
    const sumOf = (terms) =>
      sumRecords({ discriminant: 4 * n, bits: 150, terms: many.length }, finish(recordsOf(n, terms)));
    expect(bitLength(sumOf(few))).toBeGreaterThan(100);
    expect(bitLength(sumOf(many) / BigInt(copies) - sumOf(few))).toBeLessThan(24);
  });

  test('is summed again if its digits prove too wide', () => {
    const pass = { discriminant: 47, bits: 20_000, terms: 2 };
    const records = finish(recordsOf(47, termsOf(47)));
    expect(layoutFor(pass.bits, 47, 2, -2).width).toBe(24);
    expect(bitLength(sumRecords(pass, records, -2) - sumRecords(pass, records))).toBeLessThan(24);
  });

  test('with the squarings of a very long sum agrees with a shorter one', () => {
    const records = finish(recordsOf(9533, termsOf(9533))).slice(0, PAIR_WORDS);
    const at = (bits) => sumRecords({ discriminant: 4 * 9533, bits, terms: 2 }, records);
    expect(layoutFor(220_000, 4 * 9533, 2).squarings).toBeGreaterThan(0);
    expect(bitLength((at(220_000) >> 200_000n) - at(20_000))).toBeLessThan(24);
  });
});

describe('the point of a logarithm', () => {
  test('has π, ϖ and √2 as PARI gives them', () => {
    expect(constantsAt(120)).toEqual({
      pi: 4175892906503776358826876457663557747n,
      lemniscate: 3485312307724412653995179439857710018n,
      rootTwo: 1879812259125035246445576347481445757n,
    });
  });

  test.each([72, 1000, 20_000])('at ϖ/4 has t² = √2 − 1, in any period, to %i bits', (bits) => {
    const { lemniscate, rootTwo } = constantsAt(bits + 20);
    for (const multiple of [1n, -3n, 4001n]) {
      const { t } = nearestToZero((multiple * lemniscate) >> 22n, bits);
      expect(bitLength(((t * t) >> BigInt(bits)) - (rootTwo >> 20n) + (1n << BigInt(bits)))).toBeLessThan(4);
    }
  });
});
