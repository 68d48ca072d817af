// The search that a question needs, and the state that its output leaves.

import type { Curve } from '../math/curve/curve.ts';
import type { Budget, Work } from '../math/search/budget.ts';
import type { Knowledge } from '../math/solver/knowledge.ts';
import { type MethodRequest, type MethodRun, runMethod } from '../math/solver/run-method.ts';
import { type Solution, solve } from '../math/solver/solve.ts';
import { type CurveRequest, solveCurve } from '../math/solver/solve-curve.ts';
import { decide } from '../math/verdict/decide.ts';
import type { Verdict } from '../math/verdict/verdict.ts';
import type { Question } from './question.ts';
import { type RenderedKnowledge, withLowest } from './render.ts';
import { hasLeadingValue, isSettled, knowledgeOf, mayBeProved, type SearchRecord } from './state.ts';
import { SEARCH_STRENGTH } from './strength.ts';

/** The tasks that may take long. They keep a time limit, report progress, and can go to another machine. */
export interface Searches {
  decide: { input: { curve: Curve }; output: Verdict };
  solve: { input: { curve: Curve } & CurveRequest; output: RenderedKnowledge & Solution };
  method: { input: { curve: Curve } & MethodRequest; output: RenderedKnowledge & MethodRun };
}

type SearchTask = { [Kind in keyof Searches]: { kind: Kind } & Searches[Kind]['input'] }[keyof Searches];
type SearchOutput = Searches[keyof Searches]['output'];

export function searchTaskOf(question: Question, known: Knowledge | null): SearchTask {
  const { kind, area, method, bound } = question;
  const { curve } = area;
  if (kind === 'verdict') return { kind: 'decide', curve };
  if (method !== undefined) return { kind: 'method', curve, method, bound, known };
  if (kind === 'triangle') return { kind: 'solve', curve, goal: 'triangle', known };
  return { kind: 'solve', curve, goal: 'group', known, analytic: kind === 'curve' };
}

export function* runSearch(task: SearchTask, budget: Budget): Work<SearchOutput> {
  const { curve } = task;
  if (task.kind === 'decide') return yield* decide(curve, budget);
  const output = yield* task.kind === 'method'
    ? runMethod(curve, task, budget)
    : (task.goal === 'group' ? solveCurve : solve)(curve, task, budget);
  return { ...output, ...withLowest(curve, output.knowledge) };
}

export function stateAfter(
  question: Question,
  output: SearchOutput,
  time: Pick<SearchRecord, 'timeLimit' | 'seconds'>,
): RenderedKnowledge & { readonly record: SearchRecord } {
  const { kind, method, area } = question;
  const empty = {
    ...time,
    strength: SEARCH_STRENGTH,
    methods: [],
    secondsNeeded: null,
    bound: null,
    find: null,
  };
  if ('verdict' in output) {
    const knowledge = knowledgeOf(output);
    const finished = isSettled(question, knowledge) && !mayBeProved(question, area.curve, knowledge);
    return { knowledge, lowest: null, record: { ...empty, finished } };
  }
  const { knowledge, lowest } = output;
  if ('reached' in output) {
    const { reached, methods, secondsNeeded } = output;
    // A triangle that is not proved smallest leaves a higher limit something to do, as does a missing L-value.
    const finished =
      reached && (kind === 'triangle' ? isSettled({ kind }, knowledge) : hasLeadingValue(knowledge));
    return { knowledge, lowest, record: { ...empty, finished, methods, secondsNeeded } };
  }
  const { find, bound, secondsNeeded } = output;
  const finished = output.finished || find !== null;
  return {
    knowledge,
    lowest,
    record: { ...empty, finished, methods: method ? [method] : [], secondsNeeded, bound, find },
  };
}
