// L′(E, 1) = 2 Σ aₘ/m · E₁(2πm/√conductor) to a few digits (Cremona, Algorithms for Modular Elliptic
// Curves, 2.13). By complex multiplication, aₘ = (n/m) Σ (a + bi) over a² + b² = m with b even and
// a + b ≡ 1 mod 4, so the sum runs over a quarter of a disc and nothing is factored.
import { jacobi, smallJacobi } from '../arithmetic/modular.ts';
import type { Chore, Crew } from '../crew.ts';
import { type Curve, conductor } from '../curve/curve.ts';
import { type Step, shareOut } from './share.ts';

/** The argument of E₁ at which the sum is cut off. */
const CUTOFF = 2.5;
/** The terms left out have random signs. This is about four standard deviations of their sum. */
export const DERIVATIVE_ERROR = 0.05;
const WEIGHT_STEPS = 1024;
/** Symbols modulo a larger number are computed, not looked up. */
const TABLE_LIMIT = 2 ** 24;

function exponentialIntegral(x: number): number {
  let sum = -0.5772156649015329 - Math.log(x);
  for (let k = 1, term = x; Math.abs(term) > 1e-9; k++) {
    sum += term / k;
    term *= -x / (k + 1);
  }
  return sum;
}

const weightAt = (step: number): number => exponentialIntegral((step * CUTOFF) / WEIGHT_STEPS) / step;
const WEIGHTS = Float64Array.from({ length: WEIGHT_STEPS + 2 }, (_, step) => step && weightAt(step));
/** Below this step the weight bends too much for linear interpolation. */
const FIRST_SMOOTH_STEP = 24;

let lastTable: Int8Array = new Int8Array(0);

/** The Jacobi symbols modulo the product of distinct odd primes. The last table is kept for the next share. */
function symbolTable(primes: readonly number[], modulus: number): Int8Array {
  if (lastTable.length === modulus) return lastTable;
  let table = Int8Array.of(1);
  for (const p of primes) {
    const symbols = new Int8Array(p * table.length).fill(-1, 1, p);
    for (let odd = 1, square = 0; odd < p; odd += 2) {
      square += odd - p;
      square += (square >> 31) & p;
      symbols[square] = 1;
    }
    for (let filled = p; filled < symbols.length; filled *= 2) symbols.copyWithin(filled, 0, filled);
    if (table.length > 1)
      for (let start = 0; start < symbols.length; start += table.length)
        for (let i = 0; i < table.length; i++) symbols[start + i]! *= table[i]!;
    table = symbols;
  }
  lastTable = table;
  return table;
}

interface Disc {
  readonly oddPrimes: readonly number[];
  readonly isEven: boolean;
  /** The largest m. */
  readonly limit: number;
}

/** The terms with these odd |a|. Since m ≡ 1 mod 4, the symbol (n/m) is (m/n) for odd n. */
export const sumRows: Chore<{ disc: Disc; rows: readonly number[] }, number> = {
  name: 'heegner-l-series',
  run({ disc: { oddPrimes, isEven, limit }, rows }) {
    const modulus = oddPrimes.reduce((total, p) => total * p, 1);
    const table = modulus <= TABLE_LIMIT ? symbolTable(oddPrimes, modulus) : null;
    const symbol = (residue: number): number =>
      modulus < 2 ** 31 ? smallJacobi(residue, modulus) : jacobi(BigInt(residue), BigInt(modulus));
    const stepsPerUnit = WEIGHT_STEPS / limit;
    // Raising b by 2 changes the sign of a, and also that of (2/m).
    const flip = isEven ? 1 : -1;
    let sum = 0;
    for (const a of rows) {
      let row = 0;
      let residue = (a * a) % modulus;
      let factor = 1;
      for (let m = a * a, gap = 4; m <= limit; m += gap, gap += 8) {
        const position = m * stepsPerUnit;
        const step = position | 0;
        const weight =
          step < FIRST_SMOOTH_STEP
            ? weightAt(position)
            : WEIGHTS[step]! + (position - step) * (WEIGHTS[step + 1]! - WEIGHTS[step]!);
        row += factor * weight * (table ? table[residue]! : symbol(residue));
        factor = gap === 4 ? 2 * flip : factor * flip;
        residue += gap;
        while (residue >= modulus) residue -= modulus;
      }
      sum += (a % 4 === 1 ? a : -a) * row;
    }
    return 2 * stepsPerUnit * sum;
  },
};

function costPerTerm(n: number): number {
  const modulus = n % 2 === 0 ? n / 2 : n;
  return modulus <= TABLE_LIMIT ? 6e-6 : modulus < 2 ** 31 ? 8e-5 : 4e-4;
}

/** The milliseconds that `derivativeAtOne` takes. */
export function derivativeCost(n: number): number {
  return 0.15 * CUTOFF * n * costPerTerm(n);
}

/** L′(E, 1) within DERIVATIVE_ERROR, for a curve of root number −1. */
export function* derivativeAtOne(curve: Curve, crew: Crew): Generator<Step, number> {
  const n = Number(curve.n);
  const limit = (CUTOFF * Math.sqrt(Number(conductor(curve)))) / (2 * Math.PI);
  const disc = { oddPrimes: curve.primes.map(Number).filter((p) => p > 2), isEven: n % 2 === 0, limit };
  const allRows = Array.from({ length: Math.floor((Math.sqrt(limit) + 1) / 2) }, (_, i) => 2 * i + 1);
  const rowCost = (a: number): number => (1 + Math.sqrt(limit - a * a) / 2) * costPerTerm(n);
  let sum = 0;
  for (const { shares, cost, fraction } of shareOut(allRows, rowCost)) {
    const inputs = shares.map((rows) => ({ disc, rows }));
    for (const part of crew.map(sumRows, inputs)) sum += part;
    yield { cost, fraction };
  }
  return sum;
}
