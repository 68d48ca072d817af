import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jacobi, powMod } from '../../../src/math/arithmetic/modular.ts';
import {
  isPrime,
  isSmallPrime,
  nextPrime,
  oddPrimesBetween,
  primesUpTo,
  STRONG_TEST_LIMIT,
} from '../../../src/math/arithmetic/primes.ts';
import { pocklington, provePrime } from '../../../src/math/arithmetic/prove-prime.ts';
import { centre, wordMulMod, wordSqrtMod } from '../../../src/math/arithmetic/word.ts';

const byTrialDivision = (n) => {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
  return n > 1;
};
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

describe('primes', () => {
  it('agree with trial division', () => {
    const expected = range(0, 20_000).filter(byTrialDivision);
    expect(range(0, 20_000).filter(isSmallPrime)).toEqual(expected);
    expect([...primesUpTo(19_999)]).toEqual(expected);
    expect([1, 2, 96, 97].map((limit) => primesUpTo(limit).length)).toEqual([0, 1, 24, 25]);
    expect(primesUpTo(1e6)).toHaveLength(78_498);
  });

  it('are sieved in any segment', () => {
    fc.assert(
      fc.property(fc.maxSafeNat(), fc.nat(12), fc.nat(300), (seed, digits, width) => {
        const from = seed % 10 ** digits;
        const expected = range(from, from + width).filter((n) => n !== 2 && isSmallPrime(n));
        expect(oddPrimesBetween(from, from + width)).toEqual(expected);
      }),
    );
  });

  it('follow one another', () => {
    expect([0, 2, 13, 1e15, 2 ** 53 - 112].map(nextPrime)).toEqual([2, 3, 17, 1e15 + 37, 2 ** 53 - 111]);
  });

  it.each([
    2047n,
    1373653n,
    25326001n,
    3215031751n,
    2152302898747n,
    3474749660383n,
    341550071728321n,
    3825123056546413051n,
    318665857834031151167461n,
    STRONG_TEST_LIMIT,
  ])('do not include the strong pseudoprime %s', (n) => {
    expect(powMod(2n, n - 1n, n)).toBe(1n);
    expect(isPrime(n)).toBe(false);
  });

  it('are proved past the reach of the strong test', () => {
    for (const p of [2n ** 89n - 1n, 10n ** 29n + 319n, 10n ** 30n - 11n]) expect(provePrime(p)).toBe(true);
    expect(provePrime(10n ** 30n - 13n)).toBe(false);
  });

  it('are told from composites by Pocklington’s test alone', () => {
    expect(range(2, 3000).filter((n) => pocklington(BigInt(n)))).toEqual([...primesUpTo(3000)]);
  });
});

describe('arithmetic in doubles', () => {
  it('multiplies as BigInt does', () => {
    const moduli = fc.oneof(
      fc.integer({ min: 3, max: 2 ** 28 }),
      fc.integer({ min: 2 ** 52, max: 2 ** 53 - 1 }),
    );
    fc.assert(
      fc.property(fc.maxSafeNat(), fc.maxSafeNat(), moduli, (x, y, m) => {
        const product = wordMulMod(centre(x % m, m), centre(y % m, m), m);
        expect((BigInt(product) - BigInt(x) * BigInt(y)) % BigInt(m)).toBe(0n);
      }),
      { numRuns: 2000 },
    );
  });

  it('finds a square root exactly when there is one', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.oneof(fc.integer({ min: 2, max: 1000 }), fc.integer({ min: 2 ** 30, max: 2 ** 40 })),
        (a, start) => {
          const p = nextPrime(start);
          const root = wordSqrtMod(centre(a, p), p);
          expect(root === null).toBe(jacobi(BigInt(a), BigInt(p)) === -1);
          if (root !== null) expect((BigInt(root) ** 2n - BigInt(a)) % BigInt(p)).toBe(0n);
        },
      ),
      { numRuns: 1000 },
    );
  });
});
