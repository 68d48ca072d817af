// Cuts the classes into chains, along which each point follows from the one before.
import type { StagePause } from '../share.ts';
import { ClassSet } from '../sum/class-set.ts';
import type { Form } from '../sum/forms.ts';
import type { Term } from '../sum/terms.ts';
import { type Isogeny, routeOf } from './isogeny.ts';
import { placeAt, type Route } from './route.ts';

export interface Chain {
  readonly start: Form;
  /** Its number of points. */
  readonly length: number;
  /** Says how often each counts: see `Route`. */
  readonly level: number;
}

/** Two chains fill the lanes of one thread. */
const FEWEST_CHAINS = 4;
const MOST_CHAINS = 32;
/** From this length on, the start of a chain is a few per cent of its cost. */
const GOOD_LENGTH = 1000;
/** About so many points are visited between two pauses. */
const BETWEEN_PAUSES = 50_000;

/** How many chains so many points are cut into, if the route visits them all in one path. */
export function chainCount(points: number): number {
  return Math.min(MOST_CHAINS, FEWEST_CHAINS * Math.ceil(points / (FEWEST_CHAINS * GOOD_LENGTH)));
}

/** The points that stand for these terms: a term has two where it has a weight for its mirror form. */
export function pointCount(discriminant: number, terms: number): number {
  return discriminant % 2 === 1 ? 2 * terms : terms;
}

/** Chains that hold one point for each class and its mirror, none longer than `longest`. */
function* listChains(route: Route, terms: readonly Term[], longest: number): Generator<StagePause, Chain[]> {
  const counted = new ClassSet();
  const chains: { start: Form; length: number; level: number }[] = [];
  let visits = 0;
  const isPauseDue = (): boolean => ++visits % BETWEEN_PAUSES === 0;

  function* follow(first: Form): Generator<StagePause> {
    let chain: (typeof chains)[number] | undefined;
    for (let form = first; counted.add(route.key(form)); form = route.next(placeAt(form)).form) {
      const level = route.levelOf(form);
      if (chain?.level !== level || chain.length >= longest) {
        chain = { start: form, length: 0, level };
        chains.push(chain);
      }
      chain.length++;
      if (isPauseDue()) yield { cost: 0, fraction: 0 };
    }
  }

  for (const term of terms) {
    for (const form of route.formsOf(term.form)) {
      if (counted.has(route.key(form))) continue;
      // A path ends where it meets itself or its mirror image. In that case the rest lies behind its start.
      yield* follow(form);
      yield* follow(route.next(placeAt(route.mirror(form))).form);
    }
    if (isPauseDue()) yield { cost: 0, fraction: 0 };
  }
  return chains;
}

const known = new WeakMap<readonly Term[], Chain[]>();

/** The chains for all the terms of an n. A long list pauses, before any of the sum is done. */
export function* chainsOf(isogeny: Isogeny, terms: readonly Term[]): Generator<StagePause, Chain[]> {
  const points = pointCount(isogeny.discriminant, terms.length);
  const chains =
    known.get(terms) ?? (yield* listChains(routeOf(isogeny), terms, points / chainCount(points)));
  known.set(terms, chains);
  return chains;
}
