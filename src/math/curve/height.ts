import { gcd } from '../arithmetic/gcd.ts';
import { log, ratio } from '../arithmetic/integer.ts';
import type { Curve } from './curve.ts';
import { add, isTorsion, type Point } from './point.ts';

/** Each term of Tate's series is a quarter of the last: this many exhaust a double. */
const SERIES_TERMS = 28;

/**
 * The canonical height, normalised to be near log max(|numerator|, denominator) of x.
 *
 * 2P is singular modulo no prime, so its height is the logarithm of the numerator of its x plus Tate's
 * series (Silverman, "Computing heights on elliptic curves"), here in t = n/x.
 */
export function height({ n }: Pick<Curve, 'n'>, point: Point | null): number {
  if (point === null || isTorsion(point)) return 0;
  const { num, den } = point.x;
  // x(2P) = (a² + n²b²)² / 4ab(a² − n²b²), and what cancels divides 2¹²n⁴.
  const modulus = 4096n * n ** 4n;
  const [a, b] = [num % modulus, den % modulus];
  const cancelled = gcd(gcd(modulus, (a * a + (n * b) ** 2n) ** 2n), 4n * a * b * (a * a - (n * b) ** 2n));
  // Doubling is unchanged by t → 1/t but for its sign, so start from whichever is smaller.
  const [small, large] = num * num < (n * den) ** 2n ? [num, n * den] : [n * den, num];
  let t = ratio(small, large);
  let total = log(large) - log(cancelled) / 4;
  for (let term = 0, weight = 1 / 2; term < SERIES_TERMS; term++, weight /= 4) {
    total += weight * Math.log1p(t * t);
    t = (4 * t * (1 - t * t)) / (1 + t * t) ** 2;
  }
  return total;
}

/** The height pairing: ⟨P, P⟩ is the height of P. */
export function heightPairing(curve: Curve, p: Point, q: Point): number {
  return (height(curve, add(curve, p, q)) - height(curve, p) - height(curve, q)) / 2;
}

/**
 * No point of infinite order is lower (Bremner, Silverman and Tzanakis, "Integral points in arithmetic
 * progression on y² = x(x² − n²)", Proposition 2.1).
 */
export function leastPossibleHeight({ n }: Curve): number {
  return log(2n * n * n) / 8;
}
