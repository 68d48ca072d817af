// The polynomial that links h(ℓσ) and h(σ), where h = η(σ)/η(σ/2) = q^(1/24)·∏(1 + qᵏ) is the inverse of Weber's f₁.
// It is found from their series. For ℓ = 3 it links the cubes.

/** Beyond these, the coefficients outgrow the kernel's short factors, and a step costs about as much as a series. */
export const WALK_PRIMES: readonly number[] = [3, 5, 7, 11, 13, 17, 19, 23];

/** coefficient·xⁱ·yʲ. */
interface Monomial {
  readonly coefficient: number;
  readonly i: number;
  readonly j: number;
}

export interface ModularPolynomial {
  readonly prime: number;
  /** The power of h that is linked. */
  readonly power: number;
  /** σ → σ + 2 turns that power by a root of unity of this order. */
  readonly order: number;
  /** The Legendre symbol (2/ℓ). */
  readonly sign: number;
  /** Their sum is zero at x = h(ℓσ) and y = h(σ). */
  readonly monomials: readonly Monomial[];
}

/** The series of ∏(1 + q^(step·k))^exponent, times a given one. */
function timesProduct(series: readonly bigint[], step: number, exponent: number): bigint[] {
  const result = [...series];
  for (let gap = step; gap < result.length; gap += step)
    for (let repeat = 0; repeat < exponent; repeat++)
      for (let k = result.length - 1; k >= gap; k--) result[k]! += result[k - gap]!;
  return result;
}

/** Each xⁱyʲ with i and j from 1 to ℓ begins at its own power of q, so the lowest term left gives its coefficient. */
function findPolynomial(prime: number): ModularPolynomial {
  const power = prime === 3 ? 3 : 1;
  const order = 24 / power;
  const sign = prime % 8 === 1 || prime % 8 === 7 ? 1 : -1;
  const rest = new Array<bigint>((prime * prime - 1) / order + 1).fill(0n);
  const monomials: Monomial[] = [];
  const lowestPower = (i: number, j: number): number => (prime * i + j - prime - 1) / order;
  const include = (coefficient: bigint, i: number, j: number): void => {
    const first = rest.map((_, k) => (k === lowestPower(i, j) ? coefficient : 0n));
    for (const [k, term] of timesProduct(timesProduct(first, prime, power * i), 1, power * j).entries())
      rest[k]! += term;
    monomials.push({ coefficient: Number(coefficient), i, j });
  };
  include(1n, 0, prime + 1);
  include(BigInt(sign), prime + 1, 0);
  for (let i = 1; i <= prime; i++)
    for (let j = 1; j <= prime; j++) {
      const left = Number.isInteger(lowestPower(i, j)) ? rest[lowestPower(i, j)]! : 0n;
      if (left !== 0n) include(-left, i, j);
    }
  return { prime, power, order, sign, monomials };
}

const known = new Map<number, ModularPolynomial>();

export function modularPolynomial(prime: number): ModularPolynomial {
  if (!known.has(prime)) known.set(prime, findPolynomial(prime));
  return known.get(prime)!;
}
