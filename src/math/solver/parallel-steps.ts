import { seriesStep } from '../analytic/series.ts';
import { latticeStretch } from '../four-descent/search/lattice-search.ts';
import { sumRows } from '../heegner/predict/l-series.ts';
import { liftCandidate, reduceLattice } from '../heegner/recognise/lattices.ts';
import { buildCoverings } from '../heegner/recognise/readers.ts';
import { recognise } from '../heegner/recognise/targets.ts';
import { sumTerms } from '../heegner/sum/trace.ts';
import { beginChains, walkStretch } from '../heegner/walk/stretch.ts';
import type { ParallelStep } from '../search/executor.ts';
import { sieveBand } from '../sieve/search.ts';
import { tunnellStep } from '../verdict/divisor-sum.ts';
import { heegnerSumStep } from '../verdict/sum/heegner-sum.ts';

/** Every parallel step that one thread may ask of another. */
export const PARALLEL_STEPS: readonly ParallelStep<never, unknown>[] = [
  tunnellStep,
  heegnerSumStep,
  seriesStep,
  sieveBand,
  sumRows,
  sumTerms,
  beginChains,
  walkStretch,
  buildCoverings,
  recognise,
  liftCandidate,
  reduceLattice,
  latticeStretch,
];
