// The route for n ≡ 5, 6 mod 8: from a class to its product with a prime ideal of norm ℓ. A form (a, b, c) here is
// ax² + bxy + 2cy², reduced to |b| ≤ 2a ≤ 2c as in docs/heegner-sum.md.
import { smallInverseMod } from '../../arithmetic/modular.ts';
import type { Form } from '../sum/forms.ts';
import { quarterTurnsOf } from '../sum/level.ts';
import { type ModularPolynomial, modularPolynomial } from './modular-polynomial.ts';
import { type Place, placeAt, type Route } from './route.ts';

function residue(value: number, modulus: number): number {
  return value - modulus * Math.floor(value / modulus);
}

/** A root of −D modulo an odd prime, if the prime splits. */
export function splittingRoot(discriminant: number, prime: number): number | null {
  const wanted = residue(-discriminant, prime);
  for (let root = 1; 2 * root < prime; root++) if ((root * root) % prime === wanted) return root;
  return null;
}

/** The same value, seen from the reduced form. σ → σ + 2 turns h, and σ → −2/σ takes it to 1/(√2·h). */
function reduced({ form, turns, isInverted }: Place, order: number): Place {
  const [a, b, c] = form;
  const k = Math.ceil((b - 2 * a) / (4 * a));
  const [middle, last] = [b - 4 * a * k, c - k * (b - 2 * a * k)];
  const moved = residue(turns + (isInverted ? k : -k), order);
  if (a <= last) return { form: [a, middle, last], turns: moved, isInverted };
  return reduced({ form: [last, 0 - middle, a], turns: moved, isInverted: !isInverted }, order);
}

export class NeighbourRoute implements Route {
  readonly polynomial: ModularPolynomial;
  /** The middle coefficient of the prime ideal's form, modulo ℓ. */
  readonly #root: number;
  readonly #residue: number;

  constructor(discriminant: number, prime: number) {
    this.polynomial = modularPolynomial(prime);
    this.#root = splittingRoot(discriminant, prime)!;
    this.#residue = (discriminant / 4) % 8;
  }

  formsOf([a, b, c]: Form): Form[] {
    const form: Form =
      c % 2 === 0 ? [a, b, c / 2] : a % 2 === 0 ? [c, -b, a / 2] : [a, b + 2 * a, (a + b + c) / 2];
    return [reduced(placeAt(form), 1).form];
  }

  next({ form, turns, isInverted }: Place): Place {
    const { prime, order, sign } = this.polynomial;
    const signTurns = sign < 0 ? order / 2 : 0;
    const [neighbour, own] = this.#neighbour(form, signTurns);
    const total = turns * prime + (isInverted ? signTurns - own : own);
    return reduced({ form: neighbour, turns: total, isInverted }, order);
  }

  /** The form of ℓσ or of (σ + 2k)/ℓ, and the turns that make its h a root of the polynomial at h(σ). */
  #neighbour([a, b, c]: Form, signTurns: number): [Form, number] {
    const { prime } = this.polynomial;
    const quotient = (top: number, bottom: number): number =>
      (residue(top, prime) * smallInverseMod(residue(bottom, prime), prime)) % prime;
    if (a % prime === 0 && residue(b, prime) !== this.#root) return [[a / prime, b, c * prime], signTurns];
    const k = a % prime === 0 ? quotient(c, b) : quotient(b - this.#root, 4 * a);
    return [[a * prime, b - 4 * a * k, (c - k * (b - 2 * a * k)) / prime], -k * prime];
  }

  mirror([a, b, c]: Form): Form {
    return [a, -b, c];
  }

  key([a, b, c]: Form): Form {
    // As |b| may reach 2a, the first coefficient is doubled for a set of ordinary reduced forms.
    return [2 * a, Math.abs(b), c];
  }

  levelOf(form: Form): number {
    const [re, im] = this.#multiplier(form);
    return 31 - Math.clz32(re * re + im * im);
  }

  /** The k for which the point of this place counts iᵏ times as often as its level says. */
  unitOf({ form, turns, isInverted }: Place): number {
    const [re, im] = this.#multiplier(form);
    const eighths = Math.round((4 * Math.atan2(im, re)) / Math.PI);
    return (eighths >> 1) - turns + (isInverted ? 2 : 0);
  }

  /**
   * The form and its mirror add Im((w·iʲ − w′·i^−j′)·F) to the sum, with their weights and quarter turns. The point
   * that h gives has the logarithm (1 + i)·F, so that factor is divided by 1 + i.
   */
  #multiplier([a, b, c]: Form): [number, number] {
    const weight = a === c ? 1 : 2;
    const parts = [0, 0, 0, 0];
    parts[quarterTurnsOf(this.#residue, a, b, c)]! += weight;
    if (b % (2 * a) !== 0) parts[-quarterTurnsOf(this.#residue, a, -b, c) & 3]! -= weight;
    const [re, im] = [parts[0]! - parts[2]!, parts[1]! - parts[3]!];
    return [(re + im) / 2, (im - re) / 2];
  }
}
