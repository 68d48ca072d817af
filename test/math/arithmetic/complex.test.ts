import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as C from '../../../src/math/arithmetic/complex.ts';

const part = fc.bigInt({ min: -(2n ** 200n), max: 2n ** 200n });
const complex = fc.record({ re: part, im: part });
const plainProduct = (a, b, shift) => ({
  re: (a.re * b.re - a.im * b.im) >> shift,
  im: (a.re * b.im + a.im * b.re) >> shift,
});

test('the short products are the plain ones', () => {
  fc.assert(
    fc.property(complex, complex, fc.bigInt({ min: 0n, max: 200n }), (a, b, shift) => {
      expect(C.mul(a, b, shift)).toEqual(plainProduct(a, b, shift));
      expect(C.square(a, shift)).toEqual(plainProduct(a, a, shift));
      expect(C.norm(a, shift)).toBe(plainProduct(a, C.conjugate(a), shift).re);
    }),
  );
});

test('a quarter turn is a product by i', () => {
  const a = { re: 3n, im: 5n };
  for (let k = -4; k < 4; k++)
    expect(C.quarterTurns(a, k + 1)).toEqual(plainProduct(C.quarterTurns(a, k), { re: 0n, im: 1n }, 0n));
});
