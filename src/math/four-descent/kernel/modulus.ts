// Arithmetic modulo a prime ℓ < 2³⁰, in Montgomery's form. Every formula of the kernel is homogeneous,
// so the factor 2⁻³² of a reduction never has to be removed.

export let prime: i64 = 0;
/** 1/ℓ modulo 2⁶⁴. Multiplying by it divides exactly, even a multiple of ℓ that has wrapped around. */
export let reciprocal: i64 = 0;

export function setPrime(value: i32): void {
  prime = value;
  reciprocal = prime;
  for (let i = 0; i < 5; i++) reciprocal *= 2 - prime * reciprocal;
}

/** t/2³² modulo ℓ, of size at most |t|/2³² + ℓ/2. So a multiple of ℓ below 2³¹ℓ gives exactly zero. */
export function reduce(t: i64): i64 {
  return (t - i64(i32(t) * i32(reciprocal)) * prime) >> 32;
}

export function power(base: i64, exponent: i32): i64 {
  let result = base;
  for (let bit = 30 - clz(exponent); bit >= 0; bit--) {
    result = inline.always(reduce(result * result));
    if ((exponent >> bit) & 1) result = inline.always(reduce(result * base));
  }
  return result;
}
