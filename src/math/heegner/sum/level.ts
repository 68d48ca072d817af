// From a reduced form to its Heegner point of level 32, which is τ = σ/8 for an equivalent form whose
// coefficients meet congruences. The change of form only permutes the theta values and turns them.
import type { Form } from './forms.ts';

/** One of the values (θ₂, θ₃, θ₄) at the reduced root, times e^(πi·eighths/4). */
interface Turned {
  readonly index: number;
  readonly eighths: number;
}

/** A form modulo 16, with (θ₂, θ₃, θ₄) at its root up to a common factor. */
interface FormWithThetas {
  readonly form: Form;
  readonly thetas: readonly [Turned, Turned, Turned];
}

const UNMOVED: FormWithThetas['thetas'] = [
  { index: 0, eighths: 0 },
  { index: 1, eighths: 0 },
  { index: 2, eighths: 0 },
];

/** σ → σ + 1. */
function translate({ form: [a, b, c], thetas: [second, third, fourth] }: FormWithThetas): FormWithThetas {
  return {
    form: [a, (b - 2 * a) & 15, (a - b + c) & 15],
    thetas: [{ index: second.index, eighths: second.eighths + 1 }, fourth, third],
  };
}

/** σ → −1/σ. */
function invert({ form: [a, b, c], thetas: [second, third, fourth] }: FormWithThetas): FormWithThetas {
  return { form: [c, -b & 15, a], thetas: [fourth, third, second] };
}

function isHeegnerForm(residue: number, [a, b, c]: Form): boolean {
  if (residue === 7) return a % 4 === 0 && b % 4 === 1 && c % 8 === 0;
  return c % 4 === 2 && b === (residue === 5 ? 2 : 4);
}

function findHeegnerForm(residue: number, form: Form): FormWithThetas {
  const start = { form, thetas: UNMOVED };
  // Between them, these words bring every point of P¹(Z/8) to the last coefficient, with every shift.
  for (let outer of [start, invert(start)])
    for (let j = 0; j < 8; j++, outer = translate(outer))
      for (let k = 0, inner = invert(outer); k < 8; k++, inner = translate(inner))
        if (isHeegnerForm(residue, invert(inner).form)) return invert(inner);
  throw new RangeError('The form has no Heegner point of level 32');
}

const known = new Map<number, FormWithThetas['thetas']>();

/** (θ₂, θ₃, θ₄) at the Heegner form in the class of this one, for n ≡ residue mod 8. */
export function levelThetas(residue: number, [a, b, c]: Form): readonly [Turned, Turned, Turned] {
  const key = (residue << 12) | ((a & 15) << 8) | ((b & 15) << 4) | (c & 15);
  const thetas = known.get(key) ?? findHeegnerForm(residue, [a & 15, b & 15, c & 15]).thetas;
  known.set(key, thetas);
  return thetas;
}

/**
 * The j for which iʲ · F(u) is the logarithm of the Heegner point in the class of (a, b, 2c), up to torsion.
 * Only the coefficients' last four bits count.
 */
export function quarterTurnsOf(residue: number, a: number, b: number, c: number): number {
  if (residue === 7) return (c - a + 2 * (a & c & 1)) & 3;
  return Math.imul(a, (b - (residue === 5 ? 2 : 4)) >> 2) & 3;
}
