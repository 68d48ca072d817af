// The terms of the Heegner sum in doubles. Only +, −, ×, ÷ and √ are used, which IEEE 754 rounds correctly, and
// no library's exp, sin or cos. docs/heegner-sum.md bounds the error step by step: change both together.

import { fromNumber } from '../../arithmetic/real.ts';
import type { FormVisitor } from '../../heegner/sum/forms.ts';
import { quarterTurnsOf } from '../../heegner/sum/level.ts';
import { GUARD_BITS, newformCoefficient, type Share } from './newform.ts';

/** The logarithm of each class is within 2⁻⁴⁷ of the truth. */
export const DOUBLE_BITS = 47;
/** Where |u| is below 2⁻⁶⁰, the term is left out. */
const LAST_HALVING = 60;

const factorial = (k: number): number => (k === 0 ? 1 : k * factorial(k - 1));
const table = (length: number, entry: (k: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, k) => entry(k));

const HALVINGS = table(LAST_HALVING + 1, (k) => 1 / Number(1n << BigInt(k)));
const EXP = table(14, (k) => 1 / factorial(k));
/** cos φ and sin φ / φ, as series in −φ². */
const COSINE = table(9, (k) => 1 / factorial(2 * k));
const SINE = table(9, (k) => 1 / factorial(2 * k + 1));
/** F(u) / u, as a series in u⁴. */
const SERIES = table(11, (k) => (2 * newformCoefficient(4 * k + 1)) / (4 * k + 1));
/** The real and imaginary parts of iʲ. */
const TURN_RE = Float64Array.of(1, 0, -1, 0);
const TURN_IM = Float64Array.of(0, 1, 0, -1);

function horner(coefficients: Float64Array, x: number): number {
  let value = coefficients[coefficients.length - 1]!;
  for (let k = coefficients.length - 2; k >= 0; k--) value = value * x + coefficients[k]!;
  return value;
}

export class SumInDoubles implements FormVisitor {
  #classes = 0;
  /** The sum is an exact integer plus a fraction, so that rounding does not grow with it. */
  #whole = 0;
  #fraction = 0;
  readonly #residue: number;
  /** −log₂|u| is this over a. */
  readonly #decay: number;

  constructor(residue: number, discriminant: bigint) {
    this.#residue = residue;
    this.#decay = (Math.PI / 8) * Math.LOG2E * Math.sqrt(Number(discriminant));
  }

  visit(a: number, b: number, c: number, weight: number, mirrorWeight: number): void {
    this.#classes += weight + mirrorWeight;
    const decay = this.#decay / a;
    if (decay > LAST_HALVING) return;
    const halvings = Math.floor(decay + 0.5) | 0;
    const size = HALVINGS[halvings]! * horner(EXP, (halvings - decay) * Math.LN2);
    const angle = ((-Math.PI / 8) * b) / a;
    const uRe = size * horner(COSINE, -angle * angle);
    const uIm = size * (angle * horner(SINE, -angle * angle));

    const squareRe = uRe * uRe - uIm * uIm;
    const squareIm = 2 * uRe * uIm;
    const qRe = squareRe * squareRe - squareIm * squareIm;
    const qIm = 2 * squareRe * squareIm;
    let re = SERIES[SERIES.length - 1]!;
    let im = 0;
    for (let k = SERIES.length - 2; k >= 0; k--) {
      const next = re * qRe - im * qIm + SERIES[k]!;
      im = re * qIm + im * qRe;
      re = next;
    }

    // The mirror form has the conjugate u. Turns and weights are exact.
    const turns = quarterTurnsOf(this.#residue, a, b, c);
    const mirrorTurns = quarterTurnsOf(this.#residue, a, -b, c);
    const ofRe = weight * TURN_IM[turns]! + mirrorWeight * TURN_IM[mirrorTurns]!;
    const ofIm = weight * TURN_RE[turns]! - mirrorWeight * TURN_RE[mirrorTurns]!;
    const sum = this.#fraction + (ofRe * (re * uRe - im * uIm) + ofIm * (re * uIm + im * uRe));
    const carry = Math.floor(sum);
    this.#whole += carry;
    this.#fraction = sum - carry;
  }

  share(): Share {
    const scale = DOUBLE_BITS + GUARD_BITS;
    const sum = (BigInt(this.#whole) << BigInt(scale)) + fromNumber(this.#fraction, scale);
    return { classes: this.#classes, sum };
  }
}
