// Drives the kernel of the Heegner sum, which keeps its tables from one share of a sum to the next.
import { isqrt } from '../../arithmetic/integer.ts';
import { Digits, DOUBTFUL_ROUNDING } from './digits.ts';
import { type Layout, layoutFor } from './layout.ts';
import { PAIR_WORDS } from './records.ts';
import { constantsAt } from './sine.ts';

/** All that the tables depend on. */
export interface Pass {
  readonly discriminant: number;
  readonly bits: number;
  readonly terms: number;
}

/** The records that the kernel is given at a time. */
const BUFFER_PAIRS = 256;
/** The tables of the first levels reach exponents between this and its double, which few terms pass. */
const USUAL_EXPONENT = 4;
/** A thread may help with several sums in turn. */
const KEPT_KERNELS = 2;
/** An instance's memory never shrinks, so a larger one is not used for another sum. */
const SMALL_BYTES = 16e6;

/** −log₂|u| for a = 1. */
export function nomeDecay(discriminant: number): number {
  return (Math.PI * Math.LOG2E * Math.sqrt(discriminant)) / 8;
}

class SumKernel {
  key = '';
  readonly #digits = new Digits();
  #bits = 0;
  /** Up to this a, u is below the last place. */
  #negligibleA = 0;
  #records = 0;
  #total = 0;
  #tableRounding = 0;

  get isSmall(): boolean {
    return this.#digits.wasm.memory.buffer.byteLength < SMALL_BYTES;
  }

  prepare(discriminant: number, { width, length, levels, levelBits, squarings }: Layout): void {
    const digits = this.#digits;
    const bits = width * length;
    const decay = nomeDecay(discriminant);
    this.#bits = bits;
    this.#negligibleA = Math.floor(decay / bits);
    digits.reset(width, length);

    const tableBits = levels * levelBits;
    const modulusShift = tableBits + Math.floor(Math.log2((decay * Math.LN2) / USUAL_EXPONENT));
    const phaseShift = tableBits - 1;
    const { pi } = constantsAt(bits + 32);
    const root = isqrt(BigInt(discriminant) << BigInt(2 * bits));
    const steps = digits.write([
      -(pi * root) >> BigInt(bits + 36 + modulusShift + squarings),
      -pi >> BigInt(36 + phaseShift + squarings),
    ]);
    const mostSteps = Math.max(2 ** tableBits, 2 ** modulusShift / (this.#negligibleA + 1));
    const allLevels = Math.floor(Math.log2(mostSteps) / levelBits + 1e-9) + 1;
    const lastEntries = Math.floor(mostSteps / 2 ** ((allLevels - 1) * levelBits)) + 2;
    digits.wasm.prepareNomes(steps, modulusShift, phaseShift, allLevels, levelBits, lastEntries, squarings);
    digits.wasm.prepareTerms(4 * decay, Math.ceil(Math.sqrt(discriminant / 3)), this.#negligibleA);
    this.#records = digits.wasm.allocate(4 * BUFFER_PAIRS * PAIR_WORDS);
    this.#total = digits.wasm.newNumber();
    this.#tableRounding = digits.wasm.worstRounding();
  }

  /** Null if a product is in doubt. */
  sum(records: Int32Array, bits: number): bigint | null {
    const digits = this.#digits;
    digits.digitsAt(this.#total).fill(0);
    for (let start = 0; start < records.length; start += BUFFER_PAIRS * PAIR_WORDS) {
      const part = records.subarray(start, start + BUFFER_PAIRS * PAIR_WORDS);
      new Int32Array(digits.wasm.memory.buffer, this.#records).set(part);
      digits.wasm.addPairs(this.#total, this.#records, part.length / PAIR_WORDS);
    }
    if (Math.max(this.#tableRounding, digits.wasm.worstRounding()) > DOUBTFUL_ROUNDING) return null;
    const lanes = (part: number): bigint =>
      digits.read(this.#total, part) + digits.read(this.#total, part + 1);
    const diagonal = (lanes(2) * constantsAt(this.#bits + 32).rootTwo) >> BigInt(this.#bits + 33);
    return (lanes(0) + diagonal) << BigInt(bits - this.#bits);
  }
}

/** The last used is last. */
const kernels: SumKernel[] = [];

function kernelFor({ discriminant, bits, terms }: Pass, narrowing: number): SumKernel {
  const key = `${discriminant} ${bits} ${terms} ${narrowing}`;
  const found = kernels.findIndex((kernel) => kernel.key === key);
  let [kernel] = found < 0 ? kernels.splice(0, kernels.length + 1 - KEPT_KERNELS) : kernels.splice(found, 1);
  if (kernel?.key !== key) {
    if (!kernel?.isSmall) kernel = new SumKernel();
    kernel.key = '';
    kernel.prepare(discriminant, layoutFor(bits, discriminant, terms, narrowing));
    kernel.key = key;
  }
  kernels.push(kernel);
  return kernel;
}

/** The sum of the records' terms, in fixed point, with digits so many bits narrower than usual, or more if need be. */
export function sumRecords(pass: Pass, records: Int32Array, narrowing = 0): bigint {
  return kernelFor(pass, narrowing).sum(records, pass.bits) ?? sumRecords(pass, records, narrowing + 1);
}
