import { expect, test } from 'vitest';
import * as C from '../../../src/math/arithmetic/complex.ts';
import { bitLength, ratio } from '../../../src/math/arithmetic/integer.ts';
import * as Q from '../../../src/math/arithmetic/rational.ts';
import { sqrt, toNumber } from '../../../src/math/arithmetic/real.ts';
import { curveOf } from '../../../src/math/curve/curve.ts';
import { triangleFromLegs, triangleToPoint } from '../../../src/math/curve/triangle.ts';
import { discriminantOf } from '../../../src/math/heegner/sum/forms.ts';
import { divisionSines } from '../../../src/math/heegner/sum/lemniscate.ts';
import { seriesTrace } from '../../../src/math/heegner/sum/trace.ts';
import { finish } from '../../../src/math/search/budget.ts';
import { singleThread } from '../../../src/math/search/executor.ts';
import { REFERENCE } from '../../support/reference.ts';
import { termsOf } from '../../support/terms.ts';
import { addPoints } from './plain/quartic.ts';
import { plainTrace } from './plain/trace.ts';
import { plainForms } from './plain-forms.ts';

const trace = (n, bits, terms = termsOf(n)) => finish(seriesTrace(n, terms, bits, singleThread));

test.each([5, 6, 7, 1045, 9533, 10239, 15015, 20806, 30030])(
  'the symmetries leave the sum for %i as it is over all classes',
  (n) => {
    const everyClass = plainForms(discriminantOf(n)).map((form) => {
      const [a, b, c] = form;
      return { form, weight: 1, mirrorWeight: b === 0 || b === a || a === c ? 0 : 1 };
    });
    expect(bitLength(trace(n, 200).t - trace(n, 200, everyClass).t)).toBeLessThan(32);
  },
);

test.each([
  ...[999983, 1000005, 1000006].flatMap((n) => [72, 300, 1100].map((bits) => [n, bits])),
  ...[5, 47, 157, 1254].flatMap((n) => [5000, 20000].map((bits) => [n, bits])),
  [100000007, 100],
])('the sum for %i at %i bits is that of the points in BigInt', (n, bits) => {
  expect(bitLength(trace(n, bits).t - plainTrace(n, termsOf(n), bits))).toBeLessThan(24);
});

test.each([1254, 2605, 2774, 4199])('the sum for %i, of rank 3, is torsion', (n) => {
  expect(bitLength(trace(n, 300).t)).toBeLessThan(32);
});

test('the generator is among the real divisions of the sum by 2^(ω − 1) times 1, 2 or 3', () => {
  for (const { n, a, b } of REFERENCE.filter((row) => row.n % 8n > 4n)) {
    const { x } = triangleToPoint(triangleFromLegs(Q.parse(a), Q.parse(b)));
    const wanted = Math.sqrt(ratio(n * x.den, x.num));
    const [sum, index] = [trace(Number(n), 100), 2 ** (curveOf(n).primes.length - 1)];
    const sines = [1, 2, 3].flatMap((factor) => [...divisionSines(sum, factor * index, 100)]);
    const misses = sines.map((t) => Math.abs(Math.abs(toNumber(t, 100)) - wanted));
    expect(Math.min(...misses), `n = ${n}`).toBeLessThan(1e-13);
  }
});

test('points that differ by a pole, where Euler’s formula gives 0/0, are added', () => {
  const one = 1n << 200n;
  const real = (re) => ({ re, im: 0n });
  const p = { t: real(one / 2n), z: real(one), w: real(sqrt((15n * one) / 16n, 200)) };
  const { t, z } = addPoints(p, { t: C.quarterTurns(p.z, 3), z: p.t, w: C.quarterTurns(p.w, 1) }, 200);
  // sl 2s = 2tw/(1 + t⁴), and torsion may invert it.
  const sizes = [t, z].map((each) => toNumber(C.norm(each, 200n), 200));
  expect(Math.min(...sizes) / Math.max(...sizes)).toBeCloseTo(240 / 289, 14);
});
