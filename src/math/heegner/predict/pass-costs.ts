// What a pass costs, and which reader makes it cheapest. Neither needs the classes to be listed.

import type { Curve } from '../../curve/curve.ts';
import { HEEGNER_SUM_PLAN_MS } from '../../search/costs.ts';
import { sumCost } from '../cost.ts';
import type { Reader } from '../recognise/readers.ts';
import { discriminantOf } from '../sum/forms.ts';
import { guessClassNumber } from './guess.ts';

/** With fewer bits, a point that is merely near torsion could be taken for it. */
export const LEAST_BITS = 72;
/** The share of the candidates that a pass does not come to, on average. */
const SPARED_SHARE = 0.35;

/** One test of the sum: that it is `index` times a point, which the reader is to find from so many bits. */
export interface Attempt {
  readonly index: number;
  readonly reader: Reader;
  readonly bits: number;
  /** In milliseconds, if nothing is found. */
  readonly cost: number;
}

export function bitsFor({ bitsPerHeight, guardBits }: Reader, height: number): number {
  return Math.max(LEAST_BITS, Math.ceil(height * bitsPerHeight + guardBits));
}

export function heightReached({ reader, bits }: Pick<Attempt, 'reader' | 'bits'>): number {
  return Math.max(0, (bits - reader.guardBits) / reader.bitsPerHeight);
}

export class PassCosts {
  /** Their building is paid for. */
  built: Set<Reader> = new Set();
  readonly readers: readonly Reader[];
  readonly #discriminant: number;
  /** Entry k is the cost of the sum at LEAST_BITS·2ᵏ bits. */
  readonly #sums: number[] = [];
  readonly #termCount: number;

  constructor(curve: Curve, readers: readonly Reader[]) {
    const n = Number(curve.n);
    this.#discriminant = discriminantOf(n);
    this.#termCount = guessClassNumber(n) / 4 + 1;
    this.readers = readers;
  }

  /** The whole sum. Its model takes microseconds, and is asked often, so it is interpolated. */
  sum(bits: number): number {
    const position = Math.log2(bits / LEAST_BITS);
    const k = Math.floor(position);
    const [low, high] = [this.#sumAt(k), this.#sumAt(k + 1)];
    return HEEGNER_SUM_PLAN_MS + low * (high / low) ** (position - k);
  }

  #sumAt(k: number): number {
    this.#sums[k] ??= sumCost(this.#discriminant, this.#termCount, LEAST_BITS * 2 ** k);
    return this.#sums[k];
  }

  attempt(reader: Reader, index: number, bits: number): Attempt {
    const building = this.built.has(reader) ? 0 : reader.buildCost;
    return { index, reader, bits, cost: building + 2 * index * reader.candidateCost(bits) };
  }

  /** A sum, and this attempt on it. */
  pass(attempt: Attempt): number {
    return this.sum(attempt.bits) + attempt.cost;
  }

  /** The same on average, as the point is found halfway through the candidates in most passes. */
  usualPass(attempt: Attempt): number {
    const { index, reader, bits } = attempt;
    return this.pass(attempt) - 2 * SPARED_SHARE * index * reader.candidateCost(bits);
  }

  /** The attempt whose pass reaches this height most cheaply. */
  cheapest(index: number, height: number): Attempt {
    const attempts = this.readers.map((reader) => this.attempt(reader, index, bitsFor(reader, height)));
    const costs = attempts.map((attempt) => this.usualPass(attempt));
    return attempts[costs.indexOf(Math.min(...costs))]!;
  }

  /** The attempt whose pass reaches highest within the limits; null if none keeps them. */
  farthest(index: number, limits: { bits: number; cost: number }): Attempt | null {
    const attempts = this.readers.flatMap((reader) => {
      const fits = (bits: number): boolean =>
        bits <= limits.bits && this.pass(this.attempt(reader, index, bits)) <= limits.cost;
      if (!fits(LEAST_BITS)) return [];
      let bits = LEAST_BITS;
      for (let step = 2 ** Math.floor(Math.log2(limits.bits)); step >= 1; step /= 2)
        if (fits(bits + step)) bits += step;
      return [this.attempt(reader, index, bits)];
    });
    return attempts.toSorted((a, b) => heightReached(b) - heightReached(a))[0] ?? null;
  }
}
