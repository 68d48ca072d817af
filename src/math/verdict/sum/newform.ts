// What a Heegner point's logarithm is made of, at any precision. docs/heegner-sum.md derives it.

/** Sums are kept in fixed point, with this many bits beyond those that are promised. */
export const GUARD_BITS = 32;

/**
 * The coefficient aₖ of the newform of level 32, for k ≡ 1 mod 4; the others are 0. By Jacobi's identity,
 * θ₂θ₃θ₄ · θ₄ = 2 Σ (−1)ᵐ (2m + 1) u^((2m + 1)²) · Σ (−1)ˡ u^(4l²) = 2 Σ aₖuᵏ.
 */
export function newformCoefficient(k: number): number {
  let sum = 0;
  for (let m = 0; (2 * m + 1) ** 2 <= k; m++) {
    const l = Math.sqrt(k - (2 * m + 1) ** 2) / 2;
    if (Number.isInteger(l)) sum += (l === 0 ? 1 : 2) * ((m + l) % 2 === 0 ? 1 : -1) * (2 * m + 1);
  }
  return sum;
}

/** The part of the sum from a range of forms. */
export interface Share {
  readonly classes: number;
  /** Σ weight · Im s, in fixed point with GUARD_BITS more than the bits asked for. */
  readonly sum: bigint;
}
