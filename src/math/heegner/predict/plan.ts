// Chooses each pass of the Heegner method: its precision, and the attempts to read the generator off it.

import type { Curve } from '../../curve/curve.ts';
import { leastPossibleHeight } from '../../curve/height.ts';
import { plainReader, type Reader } from '../recognise/readers.ts';
import type { ClassData } from './class-data.ts';
import { chanceAbove, type Guess, valueAbove } from './guess.ts';
import { type Attempt, bitsFor, heightReached, PassCosts } from './pass-costs.ts';
import { type Schedule, scheduleFor } from './schedule.ts';

/**
 * How often √|Ш| has an unforeseen factor at rank 1: p⁻³ or so (Delaunay, "Heuristics on Tate–Shafarevitch
 * groups of elliptic curves defined over Q").
 */
const chanceOfFactor = (factor: number): number => 1.1 / factor ** 3;
const ODD_FACTORS = [3, 5, 7];
/** A height that is exceeded this seldom counts as the greatest that is likely. */
const UNLIKELY = 0.004;
/** A pass costs about this many times the one before. */
const COST_GROWTH = 3;
/** A second pass that costs less than this many times the first adds too little to be worth a first. */
const LEAST_COST_GROWTH = 2.5;
/** A last pass, cut down to the time that is left, must have this chance of success. */
const LEAST_CHANCE = 0.01;

/** What a pass must stay within: bits of precision, and modelled milliseconds. */
export interface Limits {
  readonly bits: number;
  readonly cost: number;
}

export interface Pass {
  readonly bits: number;
  /** The milliseconds that its sum was planned with. */
  readonly sumCost: number;
  /** The likeliest first. */
  readonly attempts: readonly Attempt[];
}

/** Heights here are those of the Heegner point divided by the index that the descents foresee. */
export class Plan {
  readonly #costs: PassCosts;
  /** For each further factor of the index, the height below which the point was not found. */
  #floors = new Map<number, number>();
  /** What was known before the last pass. */
  #before = { floors: new Map<number, number>(), built: new Set<Reader>() };
  #schedule: Schedule | null = null;

  constructor(
    readonly curve: Curve,
    readonly classData: ClassData,
    readonly height: Guess,
  ) {
    this.#costs = new PassCosts(curve, classData.readers);
  }

  /** The milliseconds on one thread that the passes still to come take on average. */
  get expectedCost(): number {
    return this.#scheduled().expectedCost;
  }

  /** The milliseconds in which a search from the start succeeds but for this chance, given what has failed. */
  costToSucceed(chanceToFail: number): number {
    const needed = valueAbove(this.height, chanceToFail * Math.max(UNLIKELY, this.#chanceLeft));
    const earlier = scheduleFor(this.height, 0, this.#costOf).heights.filter((height) => height < needed);
    return [...earlier, Math.max(needed, this.#floor)].reduce((sum, height) => sum + this.#costOf(height), 0);
  }

  /** The next pass, which is then taken to have failed. Null if none that is worth making keeps the limits. */
  next(limits: Limits): Pass | null {
    const main = this.#mainAttempt(limits);
    if (main === null) return null;
    this.#before = { floors: new Map(this.#floors), built: new Set(this.#costs.built) };
    this.#record(1, main);
    const attempts = [main, ...this.#furtherAttempts(main, limits.cost - this.#costs.pass(main))];
    this.#schedule = null;
    return { bits: main.bits, sumCost: this.#costs.sum(main.bits), attempts };
  }

  /** Takes back the last pass, which was not made after all. */
  withdraw(): void {
    this.#floors = this.#before.floors;
    this.#costs.built = this.#before.built;
    this.#schedule = null;
  }

  get #floor(): number {
    return this.#floors.get(1) ?? 0;
  }

  get #ceiling(): number {
    return valueAbove(this.height, UNLIKELY);
  }

  get #chanceLeft(): number {
    return chanceAbove(this.height, this.#floor);
  }

  readonly #costOf = (height: number): number =>
    this.#costs.usualPass(this.#costs.cheapest(this.classData.index, height));

  #scheduled(): Schedule {
    this.#schedule ??= scheduleFor(this.height, this.#floor, this.#costOf);
    return this.#schedule;
  }

  #record(factor: number, attempt: Attempt): void {
    this.#floors.set(factor, factor ** 2 * heightReached(attempt));
    this.#costs.built.add(attempt.reader);
  }

  /** The chance that the point has this further factor, and shows at this height but has not shown so far. */
  #chanceAt(factor: number, height: number): number {
    const floor = this.#floors.get(factor) ?? this.#floor;
    const share = chanceAbove(this.height, floor) - chanceAbove(this.height, factor ** 2 * height);
    return (factor === 1 ? 1 : chanceOfFactor(factor)) * share;
  }

  #mainAttempt(limits: Limits): Attempt | null {
    const { index } = this.classData;
    const { heights } = this.#scheduled();
    const planned = this.#costs.cheapest(index, heights[0]!);
    const cost = this.#costs.pass(planned);
    const fits = planned.bits <= limits.bits && cost <= limits.cost;
    // Where no higher pass could follow in the time, this one takes it all.
    if (fits && (heights.length === 1 || (1 + LEAST_COST_GROWTH) * cost <= limits.cost)) return planned;
    const last = this.#costs.cheapest(index, heights.at(-1)!);
    const farthest = this.#costs.farthest(index, { ...limits, bits: Math.min(limits.bits, last.bits) });
    const reach = farthest ? heightReached(farthest) : 0;
    if (reach <= this.#floor) return null;
    const chance = [1, ...ODD_FACTORS].reduce((sum, factor) => sum + this.#chanceAt(factor, reach), 0);
    const isWorthIt = fits || farthest?.bits === limits.bits || chance >= LEAST_CHANCE * this.#chanceLeft;
    return isWorthIt ? farthest : null;
  }

  /**
   * An odd multiple of the generator has its class, so an odd factor is tried only to save passes. An even
   * multiple is never recognised: once the likely heights have failed every power of 2 is tried, and in the end
   * x of the Heegner point itself.
   */
  *#furtherAttempts({ bits }: Attempt, costLeft: number): Generator<Attempt> {
    const { index, classes } = this.classData;
    const isPastCeiling = this.#floor >= this.#ceiling;
    const ceiling = Math.max(this.#ceiling, this.#floor);
    const evens: number[] = [];
    for (let even = 2; classes.length > 1 && ceiling / even ** 2 > leastPossibleHeight(this.curve); even *= 2)
      evens.push(even);
    const saving = COST_GROWTH * this.#costs.sum(bits);
    for (const factor of [...evens, ...ODD_FACTORS].sort((a, b) => a - b)) {
      const attempts = [ceiling, Math.min(ceiling, 2 * this.#floor)].flatMap((height) =>
        this.#costs.readers.map((reader) =>
          this.#costs.attempt(reader, index * factor, Math.min(bits, bitsFor(reader, height / factor ** 2))),
        ),
      );
      // With no time for another pass, an attempt loses nothing.
      const gain = (attempt: Attempt): number => {
        const chance = this.#chanceAt(factor, heightReached(attempt));
        return costLeft < saving ? chance : chance * saving - attempt.cost * this.#chanceLeft;
      };
      // One that is due need reach no higher than the ceiling, and a dear reader can wait for the next pass.
      const least = Math.min(...attempts.map(({ cost }) => cost));
      const reach = (attempt: Attempt): number =>
        attempt.cost > saving + COST_GROWTH * least
          ? 0
          : 1 + Math.min(heightReached(attempt), ceiling / factor ** 2);
      attempts.sort((a, b) => a.cost - b.cost);
      const scores = attempts.map(isPastCeiling && factor % 2 === 0 ? reach : gain);
      const best = Math.max(...scores);
      if (!(best > 0)) continue;
      const attempt = attempts[scores.indexOf(best)]!;
      this.#record(factor, attempt);
      yield attempt;
    }
    if (!isPastCeiling) return;
    const plain = plainReader(this.curve);
    if (bits >= bitsFor(plain, this.#ceiling * index ** 2)) yield this.#costs.attempt(plain, 1, bits);
  }
}
