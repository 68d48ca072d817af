import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kernel, select, solve } from '../../../src/math/arithmetic/f2.ts';
import { mod, valuation } from '../../../src/math/arithmetic/integer.ts';
import { jacobi, powMod, sqrtMod } from '../../../src/math/arithmetic/modular.ts';
import { rootsModPrime } from '../../../src/math/arithmetic/polynomial-roots.ts';
import { primeDivisors } from '../../../src/math/arithmetic/prime-divisors.ts';
import { hilbert, isLocalSquare, sqrtPadic } from '../../../src/math/arithmetic/square-class.ts';

const nonZero = fc.bigInt({ min: -100_000n, max: 100_000n }).filter((n) => n !== 0n);
const oddPrime = fc.constantFrom(
  3n,
  5n,
  17n,
  257n,
  65537n,
  999983n,
  2n ** 61n - 1n,
  2n ** 64n - 2n ** 32n + 1n,
);

test("the Jacobi symbol and square roots agree with Euler's criterion", () => {
  fc.assert(
    fc.property(fc.bigInt(), oddPrime, (a, p) => {
      expect(mod(BigInt(jacobi(a, p)), p)).toBe(powMod(a, p >> 1n, p));
      const root = sqrtMod(a, p);
      expect(root === null ? null : (root * root) % p).toBe(jacobi(a, p) < 0 ? null : mod(a, p));
    }),
    { numRuns: 500 },
  );
});

test('Hilbert symbols obey the product formula', () => {
  expect([hilbert(-1n, -1n, 2n), hilbert(2n, 3n, 3n), hilbert(2n, 7n, 7n)]).toEqual([-1, -1, 1]);
  fc.assert(
    fc.property(
      nonZero,
      nonZero,
      (a, b) => [0n, ...primeDivisors(2n * a * b)].reduce((all, p) => all * hilbert(a, b, p), 1) === 1,
    ),
    { numRuns: 500 },
  );
});

test('a p-adic square root has all its digits', () => {
  fc.assert(
    fc.property(nonZero, fc.constantFrom(2n, 3n, 5n, 101n), (a, p) => {
      fc.pre(isLocalSquare(a, p));
      const digits = 30 + valuation(a, p) / 2 + (p === 2n ? 1 : 0);
      expect((sqrtPadic(a, p, 30) ** 2n - a) % p ** BigInt(digits)).toBe(0n);
    }),
  );
});

test('roots modulo a prime are those that trial finds', () => {
  const polynomial = fc.array(fc.bigInt({ min: -6n, max: 6n }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(polynomial, fc.constantFrom(2n, 7n, 29n, 31n, 101n), (f, p) => {
      fc.pre(f.some((c) => c % p !== 0n));
      const residues = Array.from({ length: Number(p) }, (_, x) => BigInt(x));
      expect(rootsModPrime(f, p)).toEqual(
        residues.filter((x) => f.reduce((value, c) => value * x + c) % p === 0n),
      );
    }),
    { numRuns: 2000 },
  );
});

test('kernels and solutions over F₂ match a count of all selections', () => {
  const vector = fc.bigInt({ min: 0n, max: 31n });
  fc.assert(
    fc.property(fc.array(vector, { maxLength: 7 }), vector, (vectors, target) => {
      const sum = (selection) => select(vectors, selection).reduce((a, b) => a ^ b, 0n);
      const sums = Array.from({ length: 2 ** vectors.length }, (_, i) => sum(BigInt(i)));
      expect(2 ** kernel(vectors).length).toBe(sums.filter((each) => each === 0n).length);
      expect(kernel(vectors).filter((selection) => sum(selection) !== 0n)).toEqual([]);
      const solution = solve(vectors, target);
      expect(solution === null ? null : sum(solution)).toBe(sums.includes(target) ? target : null);
    }),
  );
});
