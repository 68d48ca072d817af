// The theta values at the first form of a chain. They cost as much as some tens of its steps.
import { eachLane, type Float, type Floats, type Lanes } from './floats.ts';
import { rootOf } from './newton.ts';
import { roughNome, roughOf } from './rough.ts';

/** π and π√D, in fixed point with all the digits that a number has room for. */
export interface Constants {
  readonly pi: bigint;
  readonly piRoot: bigint;
}

/** A form's first two coefficients. */
type Leading = readonly [a: number, b: number, ...number[]];

/** log u is below 2 to this power, for n up to 10¹⁴. */
const LOGARITHM_BITS = 24;
/** With fewer digits, the two that a product may lose would be all. */
const LEAST_LENGTH = 4;

/** How often log u is halved, and u then squared. Each time costs a bit, and shortens Taylor's series. */
export function halvingsFor(bits: number): number {
  return LOGARITHM_BITS + Math.ceil(0.8 * Math.sqrt(bits));
}

/** e^x for |x| < 2^−smallBits. Horner's rule gives N! times the series, with whole coefficients. */
function smallExponential(floats: Floats, x: Float, smallBits: number): Float {
  const { width, capacity } = floats.shape;
  const mark = floats.mark();
  let [sum, factorial] = [floats.one, floats.one];
  for (let k = Math.ceil((width * capacity) / smallBits); k >= 1; k--) {
    const length = Math.min(capacity, LEAST_LENGTH + capacity - Math.floor(((k - 1) * smallBits) / width));
    factorial = floats.scale(k, factorial, capacity);
    sum = floats.add(floats.mul(sum, x, length), factorial, length);
    floats.release(mark, [sum, factorial]);
  }
  const start = eachLane(() => roughOf(1, 0));
  return rootOf(floats, [floats.scale(-1, sum, capacity), factorial], start, capacity);
}

/** u = e^(πiσ/4) = e^(−π(√D + ib)/8a). */
function nomeAt(floats: Floats, forms: Lanes<Leading>, { pi, piRoot }: Constants): Float {
  const { width, length, capacity } = floats.shape;
  const halvings = halvingsFor(width * length);
  const mark = floats.mark();
  const numerators = [piRoot, piRoot, pi * BigInt(forms[0][1]), pi * BigInt(forms[1][1])];
  const parts = numerators.map((top, part) => (-top / BigInt(8 * forms[part % 2]![0])) >> BigInt(halvings));
  let u = smallExponential(floats, floats.fromFixed(parts), halvings - LOGARITHM_BITS);
  for (let k = 0; k < halvings; k++) {
    u = floats.mul(u, u, capacity);
    floats.release(mark, [u]);
  }
  return u;
}

/** θ₂ = 2u Σ q^(m² + m), θ₃ = 1 + 2 Σ q^(m²) and θ₄ = 1 + 2 Σ (−q)^(m²), where q = u⁴. */
export function thetasAt(
  floats: Floats,
  discriminant: number,
  forms: Lanes<Leading>,
  constants: Constants,
): [Float, Float, Float] {
  const { width, length } = floats.shape;
  const u = nomeAt(floats, forms, constants);
  const square = floats.mul(u, u);
  const q = floats.mul(square, square);
  const largest = Math.max(...forms.map(([a, b]) => roughNome(discriminant, a, b).size));
  const zerosOfQ = (-4 * largest * Math.LOG2E) / width;
  const mark = floats.mark();
  // The exponents are ⌊k²/4⌋, which rise by ⌊k/2⌋.
  let [term, step] = [q, q];
  let [oblong, even, odd] = [floats.one, floats.short(0.5, 0), q];
  for (let k = 3; zerosOfQ * Math.floor((k * k) / 4) < length; k++) {
    const needed = Math.min(length, LEAST_LENGTH + length - Math.floor(zerosOfQ * Math.floor((k * k) / 4)));
    if (k % 2 === 0) step = floats.mul(step, q, needed);
    term = floats.mul(term, step, needed);
    if (k % 2 === 1) oblong = floats.add(oblong, term);
    else if (k % 4 === 0) even = floats.add(even, term);
    else odd = floats.add(odd, term);
    floats.release(mark, [term, step, oblong, even, odd]);
  }
  return [
    floats.scale(2, floats.mul(u, oblong)),
    floats.combine(2, even, 2, odd),
    floats.combine(2, even, -2, odd),
  ];
}
