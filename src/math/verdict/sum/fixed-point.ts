// The terms of the Heegner sum in fixed point, for the rare sum that doubles cannot tell from torsion.

import type { Complex } from '../../arithmetic/complex.ts';
import * as C from '../../arithmetic/complex.ts';
import { isqrt } from '../../arithmetic/integer.ts';
import { pi } from '../../arithmetic/real.ts';
import type { FormVisitor } from '../../heegner/sum/forms.ts';
import { quarterTurnsOf } from '../../heegner/sum/level.ts';
import { GUARD_BITS, newformCoefficient, type Share } from './newform.ts';

/** The exponential is Taylor's series at z / 2¹², squared 12 times, which costs as many of the guard bits. */
const SQUARINGS = 12n;
/** |u⁴| ≤ e^−π, so each term of the series gains at least this many bits. */
const BITS_PER_TERM = 4.5;

/** The logarithm of each class is within 2^−bits of the truth, for up to 256 bits. */
export class SumInFixedPoint implements FormVisitor {
  #classes = 0;
  #sum = 0n;
  readonly #residue: number;
  readonly #scale: bigint;
  readonly #pi: bigint;
  /** π√D. */
  readonly #decay: bigint;
  /** F(u) / u as a series in u⁴, from its last term. */
  readonly #series: bigint[];

  constructor(residue: number, discriminant: bigint, bits: number) {
    const scale = BigInt(bits + GUARD_BITS);
    this.#residue = residue;
    this.#scale = scale;
    this.#pi = pi(bits + GUARD_BITS);
    this.#decay = (this.#pi * isqrt(discriminant << (2n * scale))) >> scale;
    this.#series = Array.from(
      { length: Math.ceil(bits / BITS_PER_TERM) + 2 },
      (_, j) => (BigInt(2 * newformCoefficient(4 * j + 1)) << scale) / BigInt(4 * j + 1),
    ).reverse();
  }

  #exp(z: Complex): Complex {
    const scale = this.#scale;
    let term = { re: 1n << scale, im: 0n };
    let power = term;
    for (let k = 1; term.re !== 0n || term.im !== 0n; k++) {
      term = C.divide(C.mul(term, z, scale + SQUARINGS), k);
      power = C.add(power, term);
    }
    for (let k = 0n; k < SQUARINGS; k++) power = C.square(power, scale);
    return power;
  }

  visit(a: number, b: number, c: number, weight: number, mirrorWeight: number): void {
    this.#classes += weight + mirrorWeight;
    const scale = this.#scale;
    const z = C.divide({ re: -this.#decay, im: -this.#pi * BigInt(b) }, 8 * a);
    // Here |u| < e^−scale, far below the last place.
    if (-z.re >> scale > scale) return;
    const u = this.#exp(z);
    const q = C.square(C.square(u, scale), scale);
    let series = { re: 0n, im: 0n };
    for (const re of this.#series) series = C.add(C.mul(series, q, scale), { re, im: 0n });
    const value = C.mul(series, u, scale);
    const own = C.quarterTurns(value, quarterTurnsOf(this.#residue, a, b, c));
    const mirror = C.quarterTurns(C.conjugate(value), quarterTurnsOf(this.#residue, a, -b, c));
    this.#sum += BigInt(weight) * own.im + BigInt(mirrorWeight) * mirror.im;
  }

  share(): Share {
    return { classes: this.#classes, sum: this.#sum };
  }
}
