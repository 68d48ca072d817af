import { factor } from '../arithmetic/factor.ts';
import { product } from '../arithmetic/integer.ts';

/** The curve E: y² = x³ − n²x of a squarefree n. */
export interface Curve {
  readonly n: bigint;
  /** The prime factors of n, ascending. */
  readonly primes: readonly bigint[];
}

/** The curve of the squarefree part of a positive integer. */
export function curveOf(n: bigint): Curve {
  const primes = factor(n).flatMap(({ prime, exponent }) => (exponent % 2 === 1 ? [prime] : []));
  return { n: product(primes), primes };
}

/** The primes of bad reduction: those of 2n, ascending. */
export function badPrimes(curve: Curve): readonly bigint[] {
  return curve.n % 2n === 0n ? curve.primes : [2n, ...curve.primes];
}

export function conductor({ n }: Curve): bigint {
  return (n % 2n === 0n ? 16n : 32n) * n * n;
}

/** The sign of the functional equation. */
export function rootNumber({ n }: Curve): 1 | -1 {
  return n % 8n > 4n ? -1 : 1;
}

/** Remembers a function's value for as long as the curve object lives. */
export function perCurve<Value>(compute: (curve: Curve) => Value): (curve: Curve) => Value {
  const values = new WeakMap<Curve, Value>();
  return (curve) => {
    if (!values.has(curve)) values.set(curve, compute(curve));
    return values.get(curve) as Value;
  };
}
