// One curve of level 32 serves every n ≡ 5, 6, 7 mod 8: its Heegner points, summed over a class group, give
// a multiple of the generator as a real number (Monsky, "Mock Heegner points and congruent numbers").
import { type Curve, rootNumber } from '../curve/curve.ts';
import { guessedPlan, HEEGNER_LIMIT, sharpened } from '../heegner/predict/estimate.ts';
import { guessClassNumber } from '../heegner/predict/guess.ts';
import { whileInTime } from '../heegner/predict/overrun.ts';
import { LEAST_BITS } from '../heegner/predict/pass-costs.ts';
import type { Plan } from '../heegner/predict/plan.ts';
import { divideAndRecognise } from '../heegner/recognise/divide.ts';
import type { Reader } from '../heegner/recognise/readers.ts';
import { ROUNDING_BITS } from '../heegner/recognise/recognise.ts';
import type { Target } from '../heegner/recognise/targets.ts';
import { inStage, type StagePause } from '../heegner/share.ts';
import { discriminantOf } from '../heegner/sum/forms.ts';
import { listTerms, type Term } from '../heegner/sum/terms.ts';
import { traceOf } from '../heegner/trace.ts';
import type { Method, Search, SearchOptions } from '../search/method.ts';

/** A sum that is within this many last bits of torsion is taken for torsion. */
const DOUBTFUL_BITS = BigInt(ROUNDING_BITS + 6);

function objection(curve: Curve): string | null {
  if (rootNumber(curve) === 1) return `The squarefree part of n is ${curve.n % 8n} mod 8, not 5, 6 or 7`;
  if (curve.n > HEEGNER_LIMIT)
    return 'The squarefree part of n is above 10¹⁴, too large for a Heegner point. Leave out the method to try the others';
  return null;
}

/** Lists the terms. Their cost is small beside that of their sum, and is not counted. */
function* listing(n: number): Generator<StagePause, Term[]> {
  const steps = listTerms(n);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield { cost: 0, fraction: Math.min(1, (4 * step.value) / guessClassNumber(n)) };
  }
}

/**
 * Makes the passes of a plan until one gives a point, or the sum is seen to be torsion. It also ends where no pass
 * keeps the bound on the precision and `costLeft`, the modelled milliseconds that remain.
 */
export function* heegnerPasses(plan: Plan, options: SearchOptions, costLeft: () => number): Search {
  const { curve } = plan;
  const { executor, bound = Number.POSITIVE_INFINITY } = options;
  const n = Number(curve.n);
  const built = new Map<Reader, Target[]>();
  let terms: readonly Term[] | undefined;
  let done = 0;
  /** How many times the planned cost a sum has turned out to have. */
  let excess = 1;
  let why = '';

  for (let number = 1; done < Math.floor(bound); number++) {
    const pass = plan.next({ bits: Math.floor(bound), cost: costLeft() / excess });
    if (pass === null) return;
    terms ??= yield* inStage(listing(n), 'pass 1: listing the classes', 0);
    const classNumber = terms.reduce((total, term) => total + term.weight + term.mirrorWeight, 0);
    const summing = `pass ${number}: summing the points of ${classNumber} classes to ${pass.bits} bits${why}`;
    const sum = yield* inStage(
      whileInTime(traceOf(n, terms, pass.bits, executor), pass, costLeft),
      summing,
      done,
    );
    if ('wholeCost' in sum) {
      plan.withdraw();
      why = ', lowered to fit the time';
      excess = Math.max(excess, sum.wholeCost / pass.sumCost);
      continue;
    }
    why = '';
    if (sum.t >> DOUBTFUL_BITS === 0n) return;

    for (const { index, reader, bits } of pass.attempts) {
      const building = `pass ${number}: building the ${reader.kind}s`;
      const targets = built.get(reader) ?? (yield* inStage(reader.build(executor), building, done));
      built.set(reader, targets);
      const unused = BigInt(pass.bits - bits);
      const point = { t: sum.t >> unused, w: sum.w >> unused };
      const stage = `pass ${number}: dividing the Heegner point by ${index}`;
      const division = divideAndRecognise(curve, point, { index, targets, bits }, executor);
      const found = yield* inStage(division, stage, done);
      if (found === null) continue;
      const witness = {
        discriminant: String(-discriminantOf(n)),
        classNumber,
        thetaSeries: terms.length,
        bits: pass.bits,
        index,
        predictedHeight: Math.round(plan.height.median * 10) / 10,
        passes: number,
        recognisedBy: reader.kind,
      };
      const finds = [{ point: found, witness }];
      const checking = `pass ${number}: checking the point found, and writing out its triangle`;
      yield { cost: reader.candidateCost(bits), bound: pass.bits, stage: checking, fraction: 1, finds };
      return;
    }
    done = Math.max(done, pass.bits);
    const stage = `pass ${number}: nothing recognised at ${pass.bits} bits`;
    yield { cost: 0, bound: done, stage, fraction: 1, finds: [] };
  }
}

/** Finds one point and ends. If the Heegner point is torsion, it ends with nothing. */
function* search(curve: Curve, options: SearchOptions): Search {
  if (objection(curve) !== null || (options.bound ?? LEAST_BITS) < LEAST_BITS) return;
  const unlimited = Number.POSITIVE_INFINITY;
  const plan = yield* sharpened(guessedPlan(curve), options.executor, unlimited);
  yield* heegnerPasses(plan, options, () => unlimited);
}

export const heegner: Method = {
  name: 'heegner',
  description:
    'Sums the logarithms of the Heegner points of level 32 over a class group, divides the sum on the real ' +
    'curve and recognises the generator by a continued fraction or on a 4-covering. Nothing is searched for.',
  appliesTo: 'n whose squarefree part is 5, 6 or 7 mod 8, and at most 10¹⁴.',
  boundMeaning: 'The precision of the sum, in bits',
  defaultBound: null,
  objection,
  search,
};
