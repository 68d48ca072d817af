import type { Curve } from '../curve/curve.ts';
import { guessedPlan } from '../heegner/predict/estimate.ts';
import { methodNamed } from '../methods/index.ts';
import type { Budget, Work } from '../search/budget.ts';
import type { MethodName, Witness } from '../search/method.ts';
import { decide } from '../verdict/decide.ts';
import { secondsNeeded } from './advice.ts';
import type { Knowledge, KnownPoint } from './knowledge.ts';
import { KnowledgeBuilder } from './knowledge-builder.ts';
import { Pace } from './pace.ts';
import { tryHeegnerSum } from './try-heegner-sum.ts';

export interface MethodRequest {
  readonly method: MethodName;
  readonly bound?: number | null | undefined;
  readonly known?: Knowledge | null | undefined;
}

export interface MethodRun {
  /** The lowest of the triangles that the method found first. */
  readonly find: (KnownPoint & { readonly witness: Witness }) | null;
  /** How far the search is complete. */
  readonly bound: number;
  /** Whether it ended by itself, so that more time would not help. */
  readonly finished: boolean;
  readonly knowledge: Knowledge;
  /** A time limit that should be enough, where a Heegner point did not fit this one. */
  readonly secondsNeeded: number | null;
}

/** The verdict gets this long at most, since the method is what was asked for. */
const VERDICT_SECONDS = 2;

/** Runs one method alone, until its first find. The method must apply to the curve. */
export function* runMethod(curve: Curve, request: MethodRequest, budget: Budget): Work<MethodRun> {
  const method = methodNamed(request.method);
  const objection = method.objection(curve);
  if (objection !== null) throw new RangeError(objection);
  const limit = budget.secondsLeft();
  const builder = new KnowledgeBuilder(curve, request.known);
  if (!request.known) {
    const kept = Math.max(budget.secondsLeft() / 2, budget.secondsLeft() - VERDICT_SECONDS);
    const secondsLeft = (): number => Math.min(VERDICT_SECONDS, budget.secondsLeft() - kept);
    builder.addVerdict(yield* decide(curve, { executor: budget.executor, secondsLeft }));
  }
  builder.applyPairing();
  // Beside that method's own work the sum costs nothing, and it makes the find a generator by proof.
  if (method.name === 'heegner') yield* tryHeegnerSum(builder, budget);

  let find: MethodRun['find'] = null;
  let bound = 0;
  let finished = true;
  let spent = 0;
  const pace = new Pace(budget);
  const options = { bound: request.bound ?? method.defaultBound ?? undefined, executor: budget.executor };
  for (const slice of builder.verdict === 'not-congruent' ? [] : method.search(curve, options)) {
    ({ bound } = slice);
    spent += slice.cost;
    for (const { point, witness } of slice.finds) {
      const known = builder.addPoint({ point, method: method.name });
      if (find === null || known.height < find.height) find = { ...known, method: method.name, witness };
    }
    yield { method: method.name, stage: slice.stage, fraction: slice.fraction, ...builder.verdictSoFar };
    if (find) break;
    finished = budget.secondsLeft() > 0;
    if (!finished) break;
  }
  const needed =
    method.name === 'heegner' && !finished
      ? secondsNeeded(guessedPlan(curve), pace.rate(spent), { limit, preparing: 0 })
      : null;
  return { find, bound, finished, knowledge: builder.conclude(), secondsNeeded: needed };
}
