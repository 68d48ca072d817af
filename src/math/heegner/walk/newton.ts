// Roots of polynomials by Newton's method. Each step doubles the digits, so the last costs as much as all before it.
import { eachLane, type Float, type Floats, type Lanes } from './floats.ts';
import { type Rough, raised } from './rough.ts';

/** The coefficients by their degree, with gaps for zeros. The first and the last are there. */
export type Polynomial = readonly (Float | undefined)[];

/** The steps from a rough value. A product may lose two digits, so these are longer than what they gain. */
const FIRST_LENGTHS = [6, 7];
const SHORTEST_DOUBLED = 8;
/** What a step has beyond half of the next, for those two digits and for roots that lie close together. */
const SPARE_DIGITS = 3;

/** The powers of x, each made when it is first asked for, and from two earlier ones where it can be. */
export function powersOf(floats: Floats, x: Float, length?: number): (exponent: number) => Float {
  const known: Float[] = [floats.one, x];
  return function power(exponent) {
    if (known[exponent] === undefined) {
      let part = exponent >> 1;
      while (part > 0 && !(known[part] && known[exponent - part])) part--;
      part ||= exponent % 2 === 0 ? exponent / 2 : 1;
      known[exponent] = floats.mul(power(part), power(exponent - part), length);
    }
    return known[exponent];
  };
}

/** The value by Horner's rule, and from its products the derivative, to fewer digits. */
function evaluate(
  floats: Floats,
  polynomial: Polynomial,
  y: Float,
  length: number,
  slopeLength: number,
): { value: Float; slope: Float } {
  const power = powersOf(floats, y, length);
  const steps: { gap: number; product: Float }[] = [];
  let last = polynomial.length - 1;
  let sum = polynomial[last]!;
  for (let degree = last - 1; degree >= 1; degree--) {
    const coefficient = polynomial[degree];
    if (coefficient === undefined && degree > 1) continue;
    const product = floats.mul(sum, power(last - degree), length);
    steps.push({ gap: last - degree, product });
    sum = coefficient === undefined ? product : floats.add(product, coefficient, length);
    last = degree;
  }
  const value = floats.add(floats.mul(sum, y, length), polynomial[0]!, length);
  // The polynomial is y·sum(y) + constant, and `scaled` becomes y·sum′(y).
  let scaled: Float | undefined;
  for (const { gap, product } of steps)
    scaled =
      scaled === undefined
        ? floats.scale(gap, product, slopeLength)
        : floats.combine(gap, product, 1, floats.mul(scaled, power(gap), slopeLength), slopeLength);
  return { value, slope: scaled === undefined ? sum : floats.add(scaled, sum, slopeLength) };
}

function lengthsUpTo(length: number): number[] {
  if (length <= SHORTEST_DOUBLED) return [...FIRST_LENGTHS, length];
  return [...lengthsUpTo(Math.ceil(length / 2) + SPARE_DIGITS), length];
}

/** The simple root that is right to 25 bits or more in `start`. The inverse of the derivative is refined beside it. */
export function rootOf(
  floats: Floats,
  polynomial: Polynomial,
  start: Lanes<Rough>,
  fullLength: number = floats.shape.length,
): Float {
  const mark = floats.mark();
  let y = floats.fromRough(start);
  let inverse: Float | undefined;
  let half = FIRST_LENGTHS[0]!;
  let quarter = half;
  for (const length of lengthsUpTo(fullLength)) {
    const { value, slope } = evaluate(floats, polynomial, y, length, half);
    if (inverse === undefined)
      inverse = floats.fromRough(eachLane((lane) => raised(floats.rough(slope, lane), -1)));
    else {
      const miss = floats.sub(floats.one, floats.mul(slope, inverse, half), half);
      inverse = floats.add(inverse, floats.mul(inverse, miss, quarter), half);
    }
    const correction = floats.mul(value, inverse, half);
    if (length === fullLength) checkSmall(floats, correction, y, half - 2 * SPARE_DIGITS);
    y = floats.sub(y, correction, length);
    floats.release(mark, length === fullLength ? [y] : [y, inverse]);
    quarter = half;
    half = length;
  }
  return y;
}

function checkSmall(floats: Floats, correction: Float, root: Float, digits: number): void {
  const isLarge = (lane: number): boolean =>
    floats.exponent(root, lane) - floats.exponent(correction, lane) < digits;
  if ((isLarge(0) || isLarge(1)) && !floats.isInDoubt)
    throw new RangeError('Newton’s method did not converge');
}

/** The y near `start` with y² + constant = 0. */
export function quadraticRoot(floats: Floats, constant: Float, start: Lanes<Rough>): Float {
  return rootOf(floats, [constant, undefined, floats.one], start);
}
