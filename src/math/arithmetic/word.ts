// Arithmetic modulo an integer below 2⁵³, in doubles. Residues are centred: |r| ≤ m/2.

export const WORD_LIMIT = 1n << 53n;
const SPLITTER = 2 ** 27 + 1;
/** Below this, the product of two centred residues is exact. */
const EXACT_PRODUCT_LIMIT = 2 ** 27;

/** What rounding took from the product a·b (Dekker, "A floating-point technique…", section 5). */
function productError(a: number, b: number, rounded: number): number {
  const spreadA = SPLITTER * a;
  const spreadB = SPLITTER * b;
  const highA = spreadA - (spreadA - a);
  const highB = spreadB - (spreadB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - rounded + highA * lowB + lowA * highB + lowA * lowB;
}

/** The centred residue of an integer r with |r| ≤ 3m/2. */
export function centre(r: number, modulus: number): number {
  return r - modulus * Math.floor(r / modulus + 0.5);
}

/** The product of two centred residues. */
export function wordMulMod(a: number, b: number, modulus: number): number {
  const rounded = a * b;
  const quotient = Math.floor(rounded / modulus + 0.5);
  const multiple = quotient * modulus;
  if (modulus < EXACT_PRODUCT_LIMIT) return rounded - multiple;
  const error = productError(a, b, rounded) - productError(quotient, modulus, multiple);
  return centre(rounded - multiple + error, modulus);
}

export function wordPowMod(base: number, exponent: number, modulus: number): number {
  let power = 1;
  let square = centre(base % modulus, modulus);
  for (let rest = exponent; rest > 0; ) {
    const half = Math.floor(rest / 2);
    if (rest !== 2 * half) power = wordMulMod(power, square, modulus);
    square = wordMulMod(square, square, modulus);
    rest = half;
  }
  return power;
}
