import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as Q from '../../../src/math/arithmetic/rational.ts';
import { curveOf } from '../../../src/math/curve/curve.ts';
import { halve } from '../../../src/math/curve/halve.ts';
import { height } from '../../../src/math/curve/height.ts';
import { isOnCurve } from '../../../src/math/curve/point.ts';
import { pointToTriangle } from '../../../src/math/curve/triangle.ts';
import { classDataOf } from '../../../src/math/heegner/predict/class-data.ts';
import { guessedPlan } from '../../../src/math/heegner/predict/estimate.ts';
import { derivativeAtOne } from '../../../src/math/heegner/predict/l-series.ts';
import { Plan } from '../../../src/math/heegner/predict/plan.ts';
import { readersFor } from '../../../src/math/heegner/recognise/readers.ts';
import { heegner, heegnerPasses } from '../../../src/math/methods/heegner.ts';
import { finish } from '../../../src/math/search/budget.ts';
import { singleThread } from '../../../src/math/search/executor.ts';
import { PARALLEL_STEPS } from '../../../src/math/solver/parallel-steps.ts';
import { REFERENCE } from '../../support/reference.ts';

const slicesOf = (n, options = {}) => [...heegner.search(curveOf(n), { executor: singleThread, ...options })];
const findsOf = (slices) => slices.flatMap((slice) => slice.finds);
const passesOf = (plan, costLeft = () => Number.POSITIVE_INFINITY) => [
  ...heegnerPasses(plan, { executor: singleThread }, costLeft),
];
const costOf = (slices) => slices.reduce((total, slice) => total + slice.cost, 0);

/** By the Birch and Swinnerton-Dyer formula, if Ш is no larger than the descents show. */
function heightBySeries(n) {
  const curve = curveOf(n);
  return finish(derivativeAtOne(curve, singleThread)) * classDataOf(curve).heightPerDerivative;
}

function planAt(n, median, spread = 0.001) {
  return new Plan(curveOf(n), classDataOf(curveOf(n)), { median, spread });
}

describe('the search', () => {
  test('gives every generator below 1000, or its triple where Ш has order 9', () => {
    const tripled = [];
    for (const row of REFERENCE.filter(({ n }) => n % 8n > 4n)) {
      const [{ point }] = findsOf(slicesOf(row.n));
      if (Math.abs(height(row, point) - 9 * row.height) < 1e-6) tripled.push(row.n);
      else expect(Q.format(pointToTriangle(Q.of(row.n), point).a), `n = ${row.n}`).toBe(row.a);
    }
    // By PARI's ellbsd and lfun, these are the two.
    expect(tripled).toEqual([517n, 751n]);
  });

  test('reaches 9533 at PARI’s height', () => {
    const [{ point, witness }] = findsOf(slicesOf(9533n));
    expect(height({ n: 9533n }, point)).toBeCloseTo(1523.45705169, 6);
    expect(witness).toMatchObject({ discriminant: '-38132', index: 1 });
  });

  test.each([10239n, 999983n, 1000005n, 1000006n, 1000007n, 4849845n])(
    'finds for %i a point of the height that the series predicts, in one pass',
    (n) => {
      const predicted = heightBySeries(n);
      const [{ point, witness }] = findsOf(passesOf(planAt(n, predicted, 0.003)));
      expect(isOnCurve(Q.of(n), point)).toBe(true);
      expect(height({ n }, point) / predicted).toBeCloseTo(1, 1);
      expect(witness.passes).toBe(1);
    },
  );

  test('reads a high point off a 4-covering, at a 24th of its height', () => {
    const [{ point, witness }] = findsOf(passesOf(planAt(1000133n, 16_232)));
    expect(height({ n: 1000133n }, point)).toBeCloseTo(heightBySeries(1000133n), -2);
    expect(witness.recognisedBy).toBe('4-covering');
    expect(witness.bits).toBeLessThan(16_232 / 24 / Math.LN2 + 60);
  });

  test('needs no series near 10¹⁰, and keeps the guess in the witness', () => {
    const n = 2n * 3n * 5n * 11n * 13n * 2330983n;
    const slices = slicesOf(n);
    const [{ point, witness }] = findsOf(slices);
    expect(isOnCurve(Q.of(n), point)).toBe(true);
    expect(slices.every(({ stage }) => /^pass \d+: /.test(stage))).toBe(true);
    expect(witness.predictedHeight).toBeCloseTo(guessedPlan(curveOf(n)).height.median, 0);
  });

  test('never gives a double, whatever the primes of n and the 2-part of Ш', () => {
    const curves = fc
      .bigInt({ min: 1000n, max: 100000n })
      .map(curveOf)
      .filter((curve) => heegner.objection(curve) === null);
    fc.assert(
      fc.property(curves, (curve) => {
        const finds = findsOf(slicesOf(curve.n));
        if (finds.length === 0) expect(heightBySeries(curve.n)).toBeLessThan(1);
        else expect(halve(curve, finds[0].point)).toBeNull();
      }),
      { numRuns: 150 },
    );
  });

  test('divides by a further 2 where Ш has elements of order 8', () => {
    const [{ point }] = findsOf(slicesOf(300919n));
    expect(halve(curveOf(300919n), point)).toBeNull();
    expect(heightBySeries(300919n) / height({ n: 300919n }, point)).toBeCloseTo(4, 1);
  });

  test('tries an odd factor of Ш on a pass that is too low for the whole height', () => {
    const plan = planAt(5002237n, heightBySeries(5002237n), 0.5);
    const [{ point, witness }] = findsOf(passesOf(plan, () => plan.expectedCost / 6));
    expect(plan.height.median / height({ n: 5002237n }, point)).toBeCloseTo(25, 0);
    expect(witness.index % 5).toBe(0);
  });

  test.each([1254n, 2605n, 2774n, 3502n])('ends with nothing for %i, of rank 3', (n) => {
    expect(findsOf(slicesOf(n))).toEqual([]);
  });

  test('raises the precision when the prediction is far too low', () => {
    const [{ point, witness }] = findsOf(passesOf(planAt(9533n, 10)));
    expect(height({ n: 9533n }, point)).toBeCloseTo(1523.45705169, 6);
    expect(witness.passes).toBeGreaterThan(3);
  });

  test('falls back on the Heegner point itself when the predicted classes are wrong', () => {
    const curve = curveOf(15n);
    const plan = new Plan(
      curve,
      { ...classDataOf(curve), readers: readersFor(curve, []) },
      guessedPlan(curve).height,
    );
    const [{ point, witness }] = findsOf(passesOf(plan));
    expect(witness).toMatchObject({ index: 1, recognisedBy: 'x' });
    expect(height(curve, point)).toBeCloseTo(4 * REFERENCE.find(({ n }) => n === 15n).height, 6);
  });

  test('tries a further 2 with a cheap reader, where the 4-coverings are many', () => {
    const slices = slicesOf(907735n);
    const [{ point, witness }] = findsOf(slices);
    // By PARI's ellrank and ellheight.
    expect(height(curveOf(907735n), point)).toBeCloseTo(14.7459002316, 8);
    expect(witness.index).toBe(32);
    expect(costOf(slices)).toBeLessThan(1000);
  });

  test('stops at a bound on the precision', () => {
    const slices = slicesOf(1000039n, { bound: 300 });
    expect(findsOf(slices)).toEqual([]);
    expect(slices.at(-1).bound).toBe(300);
    expect(findsOf(slicesOf(1000039n, { bound: 1 }))).toEqual([]);
    expect(findsOf(slicesOf(1000039n, { bound: 600 }))).toHaveLength(1);
  });

  test('cuts its last pass to the time that is left, and makes none that is hopeless', () => {
    const unlimited = { bits: Number.POSITIVE_INFINITY, cost: Number.POSITIVE_INFINITY };
    const firstWithin = (cost) => planAt(10000000019n * 5n, 300_000, 0.5).next({ ...unlimited, cost });
    const { expectedCost } = planAt(10000000019n * 5n, 300_000, 0.5);
    const [low, high] = [firstWithin(expectedCost / 4), firstWithin(expectedCost)];
    expect(low.bits).toBeLessThan(firstWithin(unlimited.cost).bits);
    expect(high.bits).toBeGreaterThan(firstWithin(unlimited.cost).bits);
    expect(firstWithin(expectedCost / 10_000)).toBeNull();
  });

  test('finds the same point at far more bits than it needs, one lattice to a slice', () => {
    const curve = curveOf(9533n);
    const classData = { ...classDataOf(curve), readers: classDataOf(curve).readers.slice(-1) };
    const slices = passesOf(new Plan(curve, classData, { median: 250_000, spread: 0.001 }));
    const [{ point, witness }] = findsOf(slices);
    expect(witness.bits).toBeGreaterThan(15_000);
    expect(height(curve, point)).toBeCloseTo(height(curve, findsOf(slicesOf(9533n))[0].point), 6);
    const dividing = slices.slice(0, -1).filter(({ stage }) => stage.includes('dividing'));
    expect(dividing.length).toBeGreaterThan(2);
    expect(Math.max(...dividing.map(({ cost }) => cost))).toBeLessThan(60);
  });

  test('gives up a pass that proves too long for the time, and finds the point in a lower one', () => {
    const n = 9999973n;
    const needed = planAt(n, heightBySeries(n), 0.003).expectedCost;
    const slices = [];
    // The first pass is planned for a machine ten times as fast as this one turns out to be.
    const costLeft = () => (slices.length === 0 ? 30 * needed : 3 * needed - costOf(slices));
    const plan = planAt(n, 12 * heightBySeries(n), 0.5);
    for (const slice of heegnerPasses(plan, { executor: singleThread }, costLeft)) slices.push(slice);
    expect(findsOf(slices)[0].witness.passes).toBe(2);
    expect(slices.some(({ stage }) => /^pass 2: .* lowered to fit the time$/.test(stage))).toBe(true);
    expect(slices.at(-1).stage).toMatch(/checking the point/);
    expect(costOf(slices)).toBeLessThan(3 * needed);
  });

  test('is the same with an executor that copies its parallel steps and runs them backwards', () => {
    const run = ({ name }, input) =>
      structuredClone(
        PARALLEL_STEPS.find((parallelStep) => parallelStep.name === name).run(structuredClone(input)),
      );
    const map = (parallelStep, inputs) => inputs.toReversed().map((input) => run(parallelStep, input));
    const executor = { size: 3, map: (parallelStep, inputs) => map(parallelStep, inputs).toReversed() };
    for (const n of [1000006n, 1000039n]) expect(slicesOf(n, { executor })).toEqual(slicesOf(n));
  });

  test('reaches a prime near 10⁷ in short slices, whose costs add up to the estimate', () => {
    const plan = planAt(9999973n, heightBySeries(9999973n), 0.003);
    const { expectedCost } = plan;
    const slices = passesOf(plan);
    expect(isOnCurve(Q.of(9999973n), findsOf(slices)[0].point)).toBe(true);
    expect(Math.max(...slices.map((slice) => slice.cost))).toBeLessThan(250);
    // The estimate counts every lattice, and the point may be in the first.
    expect(costOf(slices) / expectedCost).toBeGreaterThan(0.5);
    expect(costOf(slices) / expectedCost).toBeLessThan(1.2);
  });
});

describe('where it does not apply', () => {
  test('even rank', () => {
    expect(heegner.objection(curveOf(34n))).toMatch(/2 mod 8/);
    expect(slicesOf(34n)).toEqual([]);
  });

  test('thirty digits', () => {
    const curve = curveOf(10n ** 29n + 319n);
    expect(curve.n % 8n).toBe(7n);
    expect(heegner.objection(curve)).toMatch(/above 10¹⁴/);
    expect(slicesOf(curve.n)).toEqual([]);
  });
});
