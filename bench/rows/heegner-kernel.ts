import * as C from '../../src/math/arithmetic/complex.ts';
import { abs } from '../../src/math/arithmetic/integer.ts';
import { Digits } from '../../src/math/heegner/sum/digits.ts';
import { widthFor } from '../../src/math/heegner/sum/layout.ts';
import { seriesTrace } from '../../src/math/heegner/sum/trace.ts';
import { traceOf } from '../../src/math/heegner/trace.ts';
import { finish } from '../../src/math/search/budget.ts';
import { singleThread } from '../../src/math/search/executor.ts';
import { termsOf } from '../../test/support/terms.ts';
import {
  type BenchOptions,
  type BenchRow,
  compare,
  interleave,
  report,
  sample,
  seededRandom,
  timed,
} from '../harness.ts';
import { isOddRank, near } from '../odd-rank.ts';

const microseconds = (seconds: number): string => `${Number((1e6 * seconds).toPrecision(3))} µs`;

/** The quickest of many short rounds, for each side. The kernel does two products at a time. */
async function products({ seed, scale }: BenchOptions, bits: number): Promise<void> {
  const random = seededRandom(seed);
  const width = widthFor(bits);
  const length = Math.ceil(bits / width);
  const real = (): bigint => {
    const hex = Array.from({ length: Math.ceil(bits / 4) }, () => Math.floor(16 * random()).toString(16));
    return BigInt.asIntN(bits, BigInt(`0x${hex.join('')}`));
  };
  const [x, y] = [
    { re: real(), im: real() },
    { re: real(), im: real() },
  ];
  const [shift, padding] = [BigInt(bits), BigInt(width * length - bits)];
  const digits = new Digits();
  digits.reset(width, length);
  const write = ({ re, im }: C.Complex): number =>
    digits.write([re, re, im, im].map((part) => part << padding));
  const [left, right, product] = [write(x), write(y), digits.wasm.newNumber()];

  // The results are kept, and the order of the factors changes, lest the compiler drop the work.
  const results: C.Complex[] = [];
  const count = Math.ceil(1e5 / bits);
  const sides = [
    () => {
      for (let i = 0; i < count; i++) digits.wasm.multiply(product, length, left, right);
    },
    () => {
      for (let i = 0; i < 2 * count; i++) results[i] = C.mul(i & 1 ? x : y, i & 1 ? y : x, shift);
    },
  ];
  const rounds = await interleave(sides, Math.ceil(500 * scale), async (side) => timed(side).seconds);
  const [kernel, bigint] = rounds.map((seconds) => Math.min(...seconds) / (2 * count)) as [number, number];
  const expected = results[0]!;
  for (const [part, value] of [expected.re, expected.re, expected.im, expected.im].entries())
    if (abs((digits.read(product, part) >> padding) - value) > length)
      throw new Error(`The kernel’s product of ${bits} bits is wrong`);
  const ratio = (bigint / kernel).toFixed(2);
  report(
    `Complex product, ${bits} bits: kernel ${microseconds(kernel)}, BigInt ${microseconds(bigint)}, ratio ${ratio}`,
  );
}

function sums(options: BenchOptions, size: number, bits: number, count: number): void {
  const lists = sample(options, count, near(size), isOddRank).map(
    (n) => [Number(n), termsOf(Number(n))] as const,
  );
  const { seconds } = timed(() => lists.map(([n, terms]) => finish(traceOf(n, terms, bits, singleThread))));
  const terms = lists.reduce((total, [, list]) => total + list.length, 0);
  report(
    `${lists.length} sums near ${size}, ${bits} bits: ${microseconds(seconds / terms)} for each of ${terms} terms`,
  );
}

/** The sum as the search makes it, beside the series alone. */
function walks(options: BenchOptions, bits: number): void {
  const seconds = [0, 0];
  const numbers = sample(options, 6, near(1e7), isOddRank).map(Number);
  for (const n of numbers) {
    const terms = termsOf(n);
    const runs = [traceOf, seriesTrace].map((sum) => timed(() => finish(sum(n, terms, bits, singleThread))));
    if (abs(runs[0]!.result.t - runs[1]!.result.t) >> 25n !== 0n) throw new Error(`The sums of ${n} differ`);
    for (const [i, run] of runs.entries()) seconds[i]! += run.seconds;
  }
  compare(`${numbers.length} sums near 10⁷, ${bits} bits`, seconds[0]!, {
    name: 'the series',
    seconds: seconds[1]!,
  });
}

export const row: BenchRow = {
  title: 'The kernel of the Heegner sum, one thread',
  async run(options) {
    for (const bits of [500, 2000, 10_000, 40_000]) await products(options, bits);
    sums(options, 1e6, 200, 1000);
    sums(options, 1e8, 1000, 30);
    sums(options, 1e9, 3000, 4);
    sums(options, 1e9, 10_000, 1);
    for (const bits of [10_000, 40_000]) walks(options, bits);
  },
};
