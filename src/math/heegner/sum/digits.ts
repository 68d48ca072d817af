// The kernel's exports, and the passage between BigInt and its numbers (see ../kernel/memory.ts).
import { loadKernel } from '../../arithmetic/wasm.ts';

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  prepareNumbers(width: number, length: number): void;
  newNumber(): number;
  allocate(bytes: number): number;
  multiply(product: number, length: number, x: number, y: number): void;
  prepareNomes(
    steps: number,
    modulusShift: number,
    phaseShift: number,
    levels: number,
    levelBits: number,
    lastEntries: number,
    squarings: number,
  ): void;
  prepareTerms(decay: number, largestA: number, negligibleA: number): void;
  addPairs(total: number, records: number, pairs: number): void;
  worstRounding(): number;
  prepareFloats(): void;
  newFloat(): number;
  floatDraft(): number;
  digitsOfFloat(x: number): number;
  lengthOfFloat(x: number): number;
  exponentOfFloat(x: number, lane: number): number;
  settleFloat(x: number, length: number, most: number, firstExponent: number, secondExponent: number): void;
  setFloat(x: number, re0: number, im0: number, e0: number, re1: number, im1: number, e1: number): void;
  shiftFloat(x: number, first: number, second: number): void;
  addFloats(sum: number, c: number, x: number, d: number, y: number, length: number): void;
  multiplyFloats(product: number, x: number, y: number, length: number): void;
}

/** The doubles of one digit: the real parts of the two lanes, and then their imaginary parts. */
export const PARTS = 4;
/** A column that comes out this far from a whole number may have been rounded the wrong way. */
export const DOUBTFUL_ROUNDING = 0.42;

/** An instance of the kernel, and the shape of its numbers: `length` digits of `width` bits. */
export class Digits {
  readonly wasm: Exports = loadKernel<Exports>('heegner');
  #width = 0;
  #length = 0;

  /** Forgets every number. */
  reset(width: number, length: number): void {
    this.#width = width;
    this.#length = length;
    this.wasm.prepareNumbers(width, length);
  }

  digitsAt(address: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, address, PARTS * this.#length);
  }

  /** A number with these parts, in fixed point of width·length bits. */
  write(parts: readonly bigint[], address: number = this.wasm.newNumber()): number {
    const digits = this.digitsAt(address);
    const split = (value: bigint, at: number, count: number): void => {
      if (count === 1) {
        digits[at] = Number(value);
        return;
      }
      const lower = count >> 1;
      const low = BigInt.asIntN(lower * this.#width, value);
      split((value - low) >> BigInt(lower * this.#width), at, count - lower);
      split(low, at + PARTS * (count - lower), lower);
    };
    for (const [part, value] of parts.entries()) split(value, part, this.#length);
    return address;
  }

  /** One part of a number, which need not be carried. */
  read(address: number, part: number): bigint {
    const digits = this.digitsAt(address);
    const join = (at: number, count: number): bigint => {
      if (count === 1) return BigInt(digits[at]!);
      const lower = count >> 1;
      return (
        (join(at, count - lower) << BigInt(lower * this.#width)) + join(at + PARTS * (count - lower), lower)
      );
    };
    return join(part, this.#length);
  }
}
