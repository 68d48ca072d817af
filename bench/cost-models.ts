// For each cost model, pieces of real work to time beside what the model says of them. See fit-costs.ts.

import { pi } from '../src/math/arithmetic/real.ts';
import { type Curve, curveOf } from '../src/math/curve/curve.ts';
import { ExhaustiveSearch } from '../src/math/exhaustive/search.ts';
import { fractionCost, productCost } from '../src/math/heegner/cost.ts';
import { classDataOf } from '../src/math/heegner/predict/class-data.ts';
import { derivativeAtOne } from '../src/math/heegner/predict/l-series.ts';
import { recogniseRatio } from '../src/math/heegner/recognise/fraction.ts';
import { prepared, recognise } from '../src/math/heegner/recognise/targets.ts';
import { discriminantOf } from '../src/math/heegner/sum/forms.ts';
import { seriesTrace } from '../src/math/heegner/sum/trace.ts';
import { chainsOf } from '../src/math/heegner/walk/chains.ts';
import { isogenyFor } from '../src/math/heegner/walk/isogeny.ts';
import { walkTrace } from '../src/math/heegner/walk/trace.ts';
import { methodNamed } from '../src/math/methods/index.ts';
import { casselsTateKernel } from '../src/math/rank/cassels-tate.ts';
import { finish } from '../src/math/search/budget.ts';
import { singleThread } from '../src/math/search/executor.ts';
import type { MethodName } from '../src/math/search/method.ts';
import { searchBand, wholeBand } from '../src/math/sieve/search.ts';
import { ClassSearch } from '../src/math/two-descent/class-search.ts';
import { directCovering } from '../src/math/two-descent/coverings.ts';
import { selmerBasis } from '../src/math/two-descent/selmer.ts';
import { heegnerSum, heegnerSumSeconds } from '../src/math/verdict/sum/heegner-sum.ts';
import { tunnellCountsAtOnce, tunnellSeconds } from '../src/math/verdict/tunnell.ts';
import { termsOf } from '../test/support/terms.ts';
import { timed } from './harness.ts';

/** In milliseconds. */
export interface Sample {
  readonly modelled: number;
  readonly measured: number;
}

interface CostModel {
  readonly title: string;
  /** How the names of its constants begin. */
  readonly prefix: string;
  readonly samples: readonly (() => Sample)[];
}

/** A sample ends once it has done this much modelled work. */
const SAMPLE_MS = 50;

const EVEN_RANK = [1513n, 2329n, 4633n, 29274n, 42553n].map(curveOf);
const ODD_RANK = [10007n, 30029n, 100003n * 2n, 1000037n].map(curveOf);

/** Times work that returns its modelled cost, repeated if it is short. */
function timeWork(work: () => number): Sample {
  const { result, seconds } = timed(() => {
    let modelled = work();
    while (modelled > 0 && modelled < SAMPLE_MS) modelled += work();
    return modelled;
  });
  return { modelled: result, measured: 1000 * seconds };
}

/** Times those slices of a search that count, starting it again if it is short. */
function timeSlices<Slice extends { readonly cost: number }>(
  start: () => Iterator<Slice, unknown>,
  counts: (slice: Slice) => boolean = () => true,
): Sample {
  let modelled = 0;
  let measured = 0;
  for (let slices = start(); modelled < SAMPLE_MS; ) {
    const { result, seconds } = timed(() => slices.next());
    if (result.done) {
      if (modelled === 0) break;
      slices = start();
    } else if (counts(result.value)) {
      modelled += result.value.cost;
      measured += 1000 * seconds;
    }
  }
  return { modelled, measured };
}

/** Times the slices of a method whose stage begins with this word. */
function timeStage(name: MethodName, curve: Curve, bound: number, word: string): Sample {
  // The pairing is remembered for each curve, and is no part of a stage's model.
  // The coverings are too, and so each start takes a copy of the curve.
  const start = () => {
    const copy = { ...curve };
    casselsTateKernel(copy);
    return methodNamed(name).search(copy, { bound, executor: singleThread });
  };
  return timeSlices(start, ({ stage }) => stage.startsWith(word));
}

function model<Input>(
  title: string,
  prefix: string,
  inputs: readonly Input[],
  sample: (input: Input) => Sample,
): CostModel {
  return { title, prefix, samples: inputs.map((input) => () => sample(input)) };
}

/** The n are 5, 6 or 7 mod 8, and of the size at which the constant applies. */
function lSeries(title: string, prefix: string, ns: readonly bigint[]): CostModel {
  return model(`L-series, ${title}`, prefix, ns.map(curveOf), (curve) =>
    timeSlices(() => derivativeAtOne(curve, singleThread)),
  );
}

export const MODELS: readonly CostModel[] = [
  model(
    'Sieve',
    'SIEVE_',
    EVEN_RANK.flatMap((curve) => [1000, 30_000].map((bound) => ({ curve, bound }))),
    ({ curve, bound }) => {
      const { quartic } = directCovering(curve, selmerBasis(curve)[0]!);
      return timeWork(() => searchBand(wholeBand(quartic, { bound })).cost);
    },
  ),
  model('Two-descent set-up', 'TWO_DESCENT_', [...EVEN_RANK, ...ODD_RANK], (curve) =>
    timeWork(() =>
      selmerBasis(curve).reduce((cost, kummerClass) => {
        // Coverings are remembered for each curve, so each sample takes a copy.
        const search = new ClassSearch({ ...curve }, kummerClass);
        return cost + search.prepare(0) + search.prepare(1);
      }, 0),
    ),
  ),
  model(
    'Exhaustive search',
    'EXHAUSTIVE_',
    EVEN_RANK.flatMap((curve) => [30, 80, 240].map((height) => ({ curve, height }))),
    ({ curve, height }) =>
      timeSlices(function* () {
        const search = new ExhaustiveSearch({ ...curve }, { executor: singleThread });
        yield* search.prepare();
        yield* search.search(Math.min(height, search.heightWithin(200)));
      }),
  ),
  model('Four-descent, building', 'FOUR_BUILD_', ODD_RANK.concat(EVEN_RANK), (curve) =>
    timeStage('four-descent', curve, 200, 'building'),
  ),
  model('Four-descent, searching', 'FOUR_SEARCH_', ODD_RANK, (curve) =>
    timeStage('four-descent', curve, 100_000, 'searching'),
  ),
  lSeries('small table', 'L_SERIES_CACHED_', [100_005n, 1_000_037n, 3_000_047n]),
  lSeries('large table', 'L_SERIES_TABLE_', [8_000_005n, 15_000_007n]),
  lSeries('32-bit symbols', 'L_SERIES_WORD_', [100_000_007n, 1_000_000_007n]),
  lSeries('bigint symbols', 'L_SERIES_BIGINT_', [3_000_000_037n, 9_000_000_007n]),
  model(
    'Heegner sum',
    'HEEGNER_SUM_',
    ODD_RANK.flatMap(({ n }) => [300, 3000].map((bits) => ({ n: Number(n), bits }))),
    ({ n, bits }) => {
      const terms = termsOf(n);
      return timeSlices(() => seriesTrace(n, terms, bits, singleThread));
    },
  ),
  model('Heegner walk', 'HEEGNER_WALK_', [10_000_007, 10_000_013, 10_000_022], (n) => {
    const isogeny = isogenyFor(discriminantOf(n))!;
    const chains = finish(chainsOf(isogeny, termsOf(n)));
    return timeSlices(() => walkTrace(isogeny, chains, 15_000, singleThread));
  }),
  model('Heegner charts', 'HEEGNER_CHART_', ODD_RANK, (curve) =>
    timeSlices(() => classDataOf(curve).readers[1]!.build(singleThread)),
  ),
  model('Heegner 4-coverings', 'HEEGNER_COVERING_', ODD_RANK, (curve) =>
    timeSlices(() => classDataOf(curve).readers.at(-1)!.build(singleThread)),
  ),
  model(
    'Heegner lattices',
    'HEEGNER_LATTICE_',
    ODD_RANK.flatMap((curve) => [100, 600, 4000].map((bits) => ({ curve, bits }))),
    ({ curve, bits }) => {
      const reader = classDataOf(curve).readers.at(-1)!;
      const targets = finish(reader.build(singleThread));
      const sines = [4n, 5n, 6n, 7n].map((divisor) => pi(bits) / divisor);
      return timeWork(() => {
        for (const target of targets) recognise.run({ curve, target: prepared(target, bits), sines, bits });
        return sines.length * reader.candidateCost(bits);
      });
    },
  ),
  model('Continued fractions', 'HEEGNER_FRACTION_', [300, 3000, 30_000], (bits) => {
    const [numerator, denominator] = [pi(bits), 1n << BigInt(bits)];
    return timeWork(() => {
      recogniseRatio(numerator, denominator);
      // The rest of `fractionCost` is a square root, which is not timed here.
      return fractionCost(bits) - 4 * productCost(bits);
    });
  }),
  // Counts past the first size take many seconds each, so the constants for those keep their ratios to it.
  model(
    'Tunnell’s counts',
    'TUNNELL_',
    [10n ** 10n + 19n, 10n ** 12n + 177n, 10n ** 13n + 51n].map(curveOf),
    (curve) =>
      timeWork(() => {
        tunnellCountsAtOnce(curve);
        return 1000 * tunnellSeconds(curve);
      }),
  ),
  // Likewise past 2⁵⁴.
  model(
    'The Heegner sum for the verdict',
    'LOG_SUM_',
    [
      ...[10_005n, 10n ** 7n + 6n, 10n ** 10n + 7n, 10n ** 12n + 5n].map((n) => ({ n, bits: 47 })),
      ...[96, 192].map((bits) => ({ n: 1_000_005n, bits })),
    ],
    ({ n, bits }) => {
      const curve = curveOf(n);
      return timeWork(() => {
        finish(heegnerSum(curve, bits, { executor: singleThread, secondsLeft: () => 60 }));
        return 1000 * heegnerSumSeconds(curve, bits);
      });
    },
  ),
  model('Pythagorean triples', 'PYTHAGOREAN_', [157n, 210n, 1254n, 29274n].map(curveOf), (curve) =>
    timeStage('pythagorean', curve, 1_000_000, 'trying'),
  ),
  model('MacLeod’s quartics', 'MACLEOD_', EVEN_RANK, (curve) =>
    timeStage('split-descent', curve, 16, 'building'),
  ),
];
