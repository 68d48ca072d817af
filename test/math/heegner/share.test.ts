import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareOut } from '../../../src/math/heegner/share.ts';

test('every item is shared once, in order, and progress rises to 1', () => {
  const cost = fc.double({ min: 0.001, max: 60, noNaN: true });
  fc.assert(
    fc.property(fc.array(cost, { minLength: 1, maxLength: 400, size: 'max' }), (costs) => {
      const steps = [...shareOut(costs, (each) => each)];
      const fractions = steps.map((step) => step.fraction);
      expect(steps.flatMap((step) => step.shares.flat())).toEqual(costs);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect(fractions.at(-1)).toBe(1);
      for (const step of steps) expect(step.cost).toBeLessThan(300);
    }),
  );
});

test.each([20, 100, 1000])('two threads finish %i ms of work together', (total) => {
  let elapsed = 0;
  for (const { shares } of shareOut(Array(400).fill(total / 400), (each) => each)) {
    const threads = [0, 0];
    for (const share of shares) threads[threads[0] <= threads[1] ? 0 : 1] += (share.length * total) / 400;
    elapsed += Math.max(...threads);
  }
  expect(total / elapsed).toBeGreaterThan(1.9);
});

test('items that cost nothing are shared too', () => {
  expect([...shareOut([1, 2], () => 0)]).toEqual([{ shares: [[1, 2]], cost: 0, fraction: 1 }]);
});
