import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bitLength } from '../../../src/math/arithmetic/integer.ts';
import { curveOf } from '../../../src/math/curve/curve.ts';
import { discriminantOf } from '../../../src/math/heegner/sum/forms.ts';
import { seriesTrace } from '../../../src/math/heegner/sum/trace.ts';
import { traceOf } from '../../../src/math/heegner/trace.ts';
import { chainsOf } from '../../../src/math/heegner/walk/chains.ts';
import { shapeFor } from '../../../src/math/heegner/walk/cost.ts';
import { isogenyFor } from '../../../src/math/heegner/walk/isogeny.ts';
import { modularPolynomial, WALK_PRIMES } from '../../../src/math/heegner/walk/modular-polynomial.ts';
import { splittingRoot } from '../../../src/math/heegner/walk/neighbours.ts';
import { walkTrace } from '../../../src/math/heegner/walk/trace.ts';
import { finish } from '../../../src/math/search/budget.ts';
import { singleThread } from '../../../src/math/search/executor.ts';
import { PARALLEL_STEPS } from '../../../src/math/solver/parallel-steps.ts';
import { termsOf } from '../../support/terms.ts';
import { plainTrace } from './plain/trace.ts';

function walk(n, bits, { prime, executor = singleThread, narrowing = 0 } = {}) {
  const discriminant = discriminantOf(n);
  const isogeny = prime ? { discriminant, prime } : isogenyFor(discriminant);
  return walkTrace(isogeny, finish(chainsOf(isogeny, [...termsOf(n)])), bits, executor, narrowing);
}

const series = (n, bits) => finish(seriesTrace(n, termsOf(n), bits, singleThread));
const hasWalk = (n) =>
  n % 8 > 4 && curveOf(BigInt(n)).n === BigInt(n) && isogenyFor(discriminantOf(n)) !== null;

describe('the modular polynomial', () => {
  test.each(WALK_PRIMES)('of level %i vanishes at values of the product for h', (prime) => {
    const { power, monomials } = modularPolynomial(prime);
    const h = (q) => {
      let product = q ** (1 / 24);
      for (let k = 1; k < 400; k++) product *= 1 + q ** k;
      return product ** power;
    };
    // Here q is so large that the terms past those that fixed the coefficients count too.
    const terms = monomials.map(({ coefficient, i, j }) => coefficient * h(0.6 ** prime) ** i * h(0.6) ** j);
    expect(Math.abs(terms.reduce((a, b) => a + b)) / Math.max(...terms.map(Math.abs))).toBeLessThan(1e-12);
    expect(Math.max(...monomials.map(({ coefficient }) => Math.abs(coefficient)))).toBeLessThan(2 ** 29);
  });
});

describe('the walk', () => {
  test('gives the sum of the points in BigInt, for every n below 300', () => {
    for (let n = 5; n < 300; n++)
      if (hasWalk(n))
        expect(bitLength(finish(walk(n, 150)).t - plainTrace(n, termsOf(n), 150)), `n = ${n}`).toBeLessThan(
          4,
        );
  });

  test('gives the sum of the series, for any n and precision', () => {
    const numbers = fc.integer({ min: 300, max: 3e6 }).filter(hasWalk);
    fc.assert(
      fc.property(numbers, fc.integer({ min: 72, max: 3000 }), (n, bits) => {
        const [walked, summed] = [finish(walk(n, bits)), series(n, bits)];
        return bitLength(walked.t - summed.t) <= 24 && bitLength(walked.w - summed.w) <= 25;
      }),
      { numRuns: 40 },
    );
  });

  test.each(WALK_PRIMES)('is the same along isogenies of degree %i', (prime) => {
    for (const residue of [5, 6]) {
      let n = 200_000 + residue;
      while (!hasWalk(n) || splittingRoot(4 * n, prime) === null) n += 8;
      const wanted = plainTrace(n, termsOf(n), 300);
      expect(bitLength(finish(walk(n, 300, { prime })).t - wanted), `n = ${n}`).toBeLessThan(4);
    }
  });

  test.each([10000000103, 10000000061])('keeps its last bits past the cusps of %i', (n) => {
    expect(bitLength(finish(walk(n, 100)).t - (series(n, 200).t >> 100n))).toBeLessThan(4);
  });

  // These have a form whose root is very near √−2, 1 + i, i or a cube root of unity, where roots nearly meet.
  test('keeps its last bits past points with many symmetries', () => {
    const families = [
      (a) => 2 * a * (a + 2),
      (a) => a * (a + 2),
      (a) => a * (a + 4),
      (a) => 3 * a * a + 2 * a + 1,
      (a) => 3 * a * a + 2,
    ];
    for (const family of families) {
      let a = 9000;
      while (!hasWalk(family(a))) a++;
      const n = family(a);
      expect(bitLength(finish(walk(n, 100)).t - (series(n, 200).t >> 100n)), `n = ${n}`).toBeLessThan(4);
    }
  });

  test.each([47, 157, 1254])('holds for %i at 60,000 bits', (n) => {
    expect(bitLength(finish(walk(n, 60_000)).t - series(n, 60_000).t)).toBeLessThanOrEqual(24);
  });

  test('is made again if its digits prove too wide', () => {
    expect(shapeFor(20_000, -2).width).toBe(24);
    expect(
      bitLength(finish(walk(47, 20_000, { narrowing: -2 })).t - finish(walk(47, 20_000)).t),
    ).toBeLessThan(4);
  });

  test('is the same on three threads, in short slices that end at the whole', () => {
    const run = ({ name }, input) =>
      structuredClone(PARALLEL_STEPS.find((step) => step.name === name).run(structuredClone(input)));
    const executor = { size: 3, map: (step, inputs) => inputs.map((input) => run(step, input)) };
    const slices = [...walk(9999973, 6000, { executor })];
    expect(Math.max(...slices.map(({ cost }) => cost))).toBeLessThan(300);
    expect(slices.at(-1).fraction).toBeCloseTo(1, 6);
    expect(
      bitLength(finish(walk(9999973, 6000, { executor })).t - series(9999973, 6000).t),
    ).toBeLessThanOrEqual(24);
  });
});

test('the sum takes the walk at a high precision, if a small prime splits', () => {
  const stepsOf = (n, bits) => {
    const names = new Set();
    const map = (step, inputs) => names.add(step.name) && singleThread.map(step, inputs);
    finish(traceOf(n, termsOf(n), bits, { size: 1, map }));
    return [...names];
  };
  expect(stepsOf(999983, 1000)).toEqual(['heegner-terms']);
  expect(stepsOf(999983, 20_000)).toEqual(['heegner-chains', 'heegner-stretch']);
  expect(isogenyFor(4 * 462)).toBeNull();
  expect(stepsOf(462, 20_000)).toEqual(['heegner-terms']);
});
