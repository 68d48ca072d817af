// The shapes that a worker's results must have.

import { z } from 'zod';
import { HeegnerSum } from '../../answers/schemas.ts';
import { METHOD_NAMES } from '../../math/search/method.ts';
import type { Output, SearchKind } from '../task.ts';

const count = z.int().nonnegative();
const rational = z.object({ num: z.bigint(), den: z.bigint().positive() });

const knownPoint = z.looseObject({
  point: z.object({ x: rational, y: rational }),
  height: z.number(),
  method: z.enum([...METHOD_NAMES, 'import']),
});

const verdict = z.looseObject({
  verdict: z.enum(['congruent', 'not-congruent', 'conjecturally-congruent', 'unknown']),
  basis: z.enum(['triangle', 'theorem', 'selmer', 'tunnell', 'parity']).nullable(),
  evidence: z.looseObject({
    selmerRank: count,
    tunnell: z.looseObject({ narrow: count, wide: count }).nullable(),
    theorem: z.string().nullable(),
    heegnerSum: HeegnerSum.optional(),
  }),
});

const knowledge = verdict.extend({
  points: z.array(knownPoint),
  smallest: z.boolean(),
  group: z.looseObject({
    generators: z.array(knownPoint),
    saturated: z.boolean(),
    rankUpper: count,
    rankUpperBasis: z.enum(['selmer', 'cassels-tate', 'tunnell', 'heegner']),
    regulator: z.number().nullable(),
    completeTo: z.number().nonnegative().default(0),
  }),
});

/** The audit renders the triangle again from its point, so the worker's text is dropped. */
const learnt = z.looseObject({ knowledge, lowest: z.unknown().transform(() => null) });

const OUTPUTS: { [Kind in SearchKind]: z.ZodType<Output<Kind>> } = {
  decide: verdict,
  solve: learnt.extend({
    reached: z.boolean(),
    methods: z.array(z.enum(METHOD_NAMES)),
    secondsNeeded: z.number().nullable(),
  }),
  method: learnt.extend({
    find: knownPoint.extend({ witness: z.record(z.string(), z.json()) }).nullable(),
    bound: z.number(),
    finished: z.boolean(),
    secondsNeeded: z.number().nullable().default(null),
  }),
};

/** A worker's output if it has the right shape, or null. Whether it is true is for the audit to say. */
export function readOutput(kind: SearchKind, value: unknown): Output<SearchKind> | null {
  return OUTPUTS[kind].safeParse(value).data ?? null;
}
