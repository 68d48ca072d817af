// The Heegner point as a real number: the sum of the logarithms of all classes, shared among the threads.
import type { Executor, ParallelStep } from '../../search/executor.ts';
import { type StagePause, shareOut } from '../share.ts';
import { pairCosts } from './cost.ts';
import { discriminantOf } from './forms.ts';
import { type Pass, sumRecords } from './kernel.ts';
import type { RealPoint } from './lemniscate.ts';
import { PAIR_WORDS, recordsOf, seriesCount } from './records.ts';
import { nearestToZero } from './sine.ts';
import type { Term } from './terms.ts';

export const sumTerms: ParallelStep<{ pass: Pass; records: Int32Array }, bigint> = {
  name: 'heegner-terms',
  run: ({ pass, records }) => sumRecords(pass, records),
};

/** As `traceOf`, by a series for each term. */
export function* seriesTrace(
  n: number,
  terms: readonly Term[],
  bits: number,
  executor: Executor,
): Generator<StagePause, RealPoint> {
  const pass = { discriminant: discriminantOf(n), bits, terms: terms.length };
  const records = yield* recordsOf(n, terms);
  const pairCost = pairCosts(pass);
  const starts: number[] = [];
  for (let at = 0; at < records.length; at += PAIR_WORDS) starts.push(at);
  const costAt = (at: number): number => pairCost(records[at]!, seriesCount(records, at));
  let sum = 0n;
  for (const { shares, cost, fraction } of shareOut(starts, costAt)) {
    const inputs = shares.map((share) => ({
      pass,
      records: records.slice(share[0], share.at(-1)! + PAIR_WORDS),
    }));
    for (const part of executor.map(sumTerms, inputs)) sum += part;
    yield { cost, fraction };
  }
  // The records give half of each Im s, and the point is at twice their sum.
  return nearestToZero(4n * sum, bits);
}
