import { curveOf } from '../../src/math/curve/curve.ts';
import { guessedPlan } from '../../src/math/heegner/predict/estimate.ts';
import { createRunner } from '../../src/runner/create-runner.ts';
import type { Runner } from '../../src/runner/runner.ts';
import { type BenchRow, compare, report, sample } from '../harness.ts';
import { check, isOddRank, near } from '../odd-rank.ts';

/** The seconds from asking to the answer in decimal. */
async function secondsFor(runner: Runner, n: bigint): Promise<number> {
  const start = performance.now();
  const outcome = await runner.run({ kind: 'solve', curve: curveOf(n), goal: 'triangle' }, { seconds: 3600 })
    .outcome;
  const seconds = (performance.now() - start) / 1000;
  if (outcome.status !== 'done') throw new Error(`The search for ${n} ended as ${outcome.status}`);
  check(n, outcome.value.knowledge);
  return seconds;
}

export const row: BenchRow = {
  title: 'One n ≡ 5, 6, 7 mod 8 at a time, on two threads and on one',
  async run(options) {
    const [one, two] = [await createRunner({ threads: 1 }), await createRunner({ threads: 2 })];
    // The runners take turns, so that a change in the machine's load falls on both.
    const race = async (numbers: readonly bigint[]): Promise<[number, number, number]> => {
      const seconds: [alone: number, together: number, processor: number] = [0, 0, 0];
      for (const n of numbers) {
        seconds[0] += await secondsFor(one, n);
        const before = process.cpuUsage();
        seconds[1] += await secondsFor(two, n);
        seconds[2] += process.cpuUsage(before).user / 1e6;
      }
      return seconds;
    };
    // No search is cut short, so the n that would take minutes are left out.
    const isInReach = (n: bigint): boolean => isOddRank(n) && guessedPlan(curveOf(n)).expectedCost < 60_000;
    try {
      // Threads start when they are first needed, and compile as they go.
      await race(sample({ ...options, scale: 1 }, 100, near(6e5), isOddRank));
      for (const [label, numbers] of [
        ['n near 10⁶', sample(options, 100, near(1e6), isOddRank)],
        ['n near 10⁸', sample(options, 20, near(1e8), isOddRank)],
        ['n near 10¹⁰', sample(options, 10, near(1e10), isInReach)],
      ] as const) {
        const [alone, together, processor] = await race(numbers);
        compare(`${numbers.length} ${label}, two threads`, together, { name: 'one thread', seconds: alone });
        // The ratio falls short of this where two busy cores are each slower than one alone.
        report(`  ${(processor / together).toFixed(2)} cores were busy`);
      }
    } finally {
      await Promise.all([one.close(), two.close()]);
    }
  },
};
