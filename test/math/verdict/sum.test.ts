import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curveOf } from '../../../src/math/curve/curve.ts';
import { quarterTurnsOf } from '../../../src/math/heegner/sum/level.ts';
import { finish } from '../../../src/math/search/budget.ts';
import { singleThread } from '../../../src/math/search/executor.ts';
import { decide, decideAtOnce, decideByHeegnerSum } from '../../../src/math/verdict/decide.ts';
import { isPlausibleSum } from '../../../src/math/verdict/sum/check.ts';
import { fitsClassGroup } from '../../../src/math/verdict/sum/class-number.ts';
import { SumInDoubles } from '../../../src/math/verdict/sum/doubles.ts';
import { SumInFixedPoint } from '../../../src/math/verdict/sum/fixed-point.ts';
import { heegnerSum, heegnerSumStep, provesRankOne } from '../../../src/math/verdict/sum/heegner-sum.ts';
import { countedBudget, GENERATORS } from '../../support/math.ts';

const LEMNISCATE = 2.6220575542921196;
/** Where it is not 1 at rank 1 below 1000, by PARI/GP's lfun and ellbsd. */
const ROOT_OF_SHA = {
  205: 2,
  221: 2,
  438: 2,
  445: 2,
  517: 3,
  582: 2,
  646: 2,
  751: 3,
  791: 2,
  799: 2,
  901: 2,
  943: 2,
  959: 2,
};
const sumOf = (n: bigint, bits = 47) => finish(heegnerSum(curveOf(n), bits, countedBudget()));
const oddRankCurves = (max: bigint) =>
  fc
    .bigInt({ min: 5n, max })
    .map(curveOf)
    .filter(({ n }) => n % 8n > 4n);

/** ∫ dt / √(1 − t⁴) from 0, by Carlson's duplication. */
function arcSine(t: number): number {
  let [x, y, z] = [1 - t * t, 1 + t * t, 1];
  for (let step = 0; step < 40; step++) {
    const shift = Math.sqrt(x * y) + Math.sqrt(y * z) + Math.sqrt(z * x);
    [x, y, z] = [(x + shift) / 4, (y + shift) / 4, (z + shift) / 4];
  }
  return t / Math.sqrt(x);
}

describe('the Heegner sum', () => {
  it('is 2^(ω − 1) · √|Ш| times the logarithm of PARI/GP’s generator, below 1000', () => {
    const ofRankOne = GENERATORS.filter(({ rank, n }) => rank === 1 && n % 8n > 4n);
    expect(ofRankOne.length).toBeGreaterThan(300);
    for (const { n, curve, point } of ofRankOne) {
      const size = Number((10n ** 30n * n * point.x.den) / point.x.num) / 1e30;
      const index = 2 ** (curve.primes.length - 1) * (ROOT_OF_SHA[`${n}`] ?? 1);
      const multiple = index * arcSine(Math.sqrt(size));
      const spacing = LEMNISCATE / 4;
      const expected = Math.abs(multiple - spacing * Math.round(multiple / spacing));
      expect(sumOf(n).distance, `${n}`).toBeCloseTo(expected, 9);
    }
  });

  it('is torsion below 20,000 for exactly the n of rank 3 in OEIS A062693', () => {
    const torsion = [];
    for (let n = 5n; n < 20_000n; n++)
      if (n % 8n > 4n && curveOf(n).n === n && !provesRankOne(sumOf(n))) torsion.push(Number(n));
    expect(torsion).toEqual([
      1254, 2605, 2774, 3502, 4199, 4669, 4895, 6286, 6671, 7230, 7766, 8005, 9015, 9430, 9654, 10199, 10549,
      11005, 11029, 12166, 12270, 12534, 12935, 13317, 14965, 15655, 16151, 16206, 16887, 17958, 18221, 19046,
      19726,
    ]);
  });

  // The first two have ranks 5 and 7. The class numbers are PARI/GP's.
  it.each([
    [48272239n, 3520],
    [797507543735n, 682496],
    [1041516694470n, 634368],
  ])('is torsion for %s, which stays a conjecture', (n, classNumber) => {
    expect(finish(decide(curveOf(n), countedBudget()))).toMatchObject({
      verdict: 'conjecturally-congruent',
      basis: 'parity',
      evidence: { theorem: null, heegnerSum: { classNumber, bits: 47 } },
    });
  });

  it.each([96, 192])('is torsion to %s bits where the rank is 3', (bits) => {
    for (const n of [1254n, 2605n, 4199n]) {
      const { distance, errorBound } = sumOf(n, bits);
      expect(distance).toBeLessThan(errorBound);
      expect(errorBound).toBeLessThan(2 ** (10 - bits));
    }
  });

  it('is taken again twice, and no more, where the descents claim to leave no room for rank 3', () => {
    const known = decideAtOnce(curveOf(1254n));
    const claimed = { ...known, evidence: { ...known.evidence, casselsTateBound: 1 } };
    expect(finish(decideByHeegnerSum(curveOf(1254n), claimed, countedBudget()))).toMatchObject({
      verdict: 'conjecturally-congruent',
      evidence: { heegnerSum: { bits: 192 } },
    });
  });

  it('lies within its bound of the sum to 96 bits', () => {
    fc.assert(
      fc.property(oddRankCurves(10n ** 6n), ({ n }) => {
        const { distance, errorBound } = sumOf(n);
        expect(Math.abs(distance - sumOf(n, 96).distance)).toBeLessThan(errorBound);
      }),
      { numRuns: 20 },
    );
  });

  it('has each term within the 31 · 2⁻⁵³ that the manual derives', () => {
    const unit = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(
        fc.bigInt({ min: 10n ** 6n, max: 4n * 10n ** 18n }),
        unit,
        unit,
        fc.nat(3),
        (size, x, y, c) => {
          const a = Math.floor(Math.sqrt(Number(size)) / 2 / (1 + 60 * x ** 4));
          const [doubles, fixed] = [new SumInDoubles(7, size), new SumInFixedPoint(7, size, 96)];
          for (const sum of [doubles, fixed]) sum.visit(a, Math.round(2 * a * (2 * y - 1)), c, 1, 0);
          const error = Number(doubles.share().sum - (fixed.share().sum >> 49n)) / 2 ** 79;
          expect(Math.abs(error)).toBeLessThan(31 * 2 ** -53);
        },
      ),
      { numRuns: 2000 },
    );
  });

  it('turns a term as the two symmetries demand, and leaves a Heegner form unturned', () => {
    for (let a = 1; a <= 32; a++)
      for (let b = -32; b < 32; b++)
        for (let c = 1; c <= 32; c++) {
          const size = 8 * a * c - b * b;
          const residue = b % 2 === 0 ? (size / 4) & 7 : size & 7;
          if (!(b % 2 === 0 ? residue === 5 || residue === 6 : (b & 3) === 1)) continue;
          const turns = quarterTurnsOf(residue, a, b, c);
          const isHeegner = residue === 7 ? a % 4 === 0 && c % 4 === 0 : (b & 15) === (residue === 5 ? 2 : 4);
          const faults = [
            quarterTurnsOf(residue, a, b - 4 * a, c + 2 * a - b) + 1 - turns,
            quarterTurnsOf(residue, c, b, a) + turns,
            isHeegner ? turns : 0,
          ];
          if (faults.some((fault) => fault % 4 !== 0)) expect.fail(`${[a, b, c]}`);
        }
  });

  it('is not begun without the time for it, and gives nothing if the time runs out', () => {
    const curve = curveOf(1041516694470n);
    expect([...heegnerSum(curve, 47, countedBudget(100, 0.001))]).toEqual([]);
    expect(finish(decide(curve, countedBudget(3))).evidence.heegnerSum).toBeUndefined();
  });
});

describe('its checks', () => {
  it('refuse a count that has lost or gained a few forms', () => {
    const curve = curveOf(1041516694470n);
    const counts = Array.from({ length: 2001 }, (_, i) => 634368 + i - 1000);
    expect(counts.filter((count) => fitsClassGroup(curve, count))).toEqual([634368]);
  });

  it('stop a sum from which a thread has dropped forms', () => {
    const map = (_, inputs) => inputs.map((input) => heegnerSumStep.run({ ...input, from: input.from + 2 }));
    const budget = { executor: { ...singleThread, map }, secondsLeft: () => 60 };
    expect(() => finish(decide(curveOf(1041516694470n), budget))).toThrow(/not the class number/);
  });

  it('refuse a claim that a torsion sum is not torsion', () => {
    const [curve, sum] = [curveOf(1254n), sumOf(1254n)];
    expect(isPlausibleSum(curve, sum, 1)).toBe(true);
    for (const change of [
      { distance: 0.1 },
      { distance: 1.5 * sum.errorBound },
      { errorBound: 0 },
      { bits: 99 },
    ])
      expect(isPlausibleSum(curve, { ...sum, ...change }, 1)).toBe(false);
  });
});
