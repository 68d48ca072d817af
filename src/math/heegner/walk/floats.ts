// Complex floating point in the kernel's memory (see ../kernel/floats.ts), for two chains at once.
import { Digits, DOUBTFUL_ROUNDING, PARTS } from '../sum/digits.ts';
import { type Rough, roughOf } from './rough.ts';

/** The address of a pair of numbers. */
export type Float = number & { readonly isFloat: true };

/** One value for each lane of the kernel's vectors. */
export type Lanes<Value> = readonly [Value, Value];

export function eachLane<Value>(valueIn: (lane: 0 | 1) => Value): Lanes<Value> {
  return [valueIn(0), valueIn(1)];
}

/** One lane of a Float, as another thread can take it. Real and imaginary digits alternate. */
export interface Saved {
  readonly digits: Int32Array;
  readonly exponent: number;
}

/** Numbers have `length` digits of `width` bits, and room for `capacity`. */
export interface Shape {
  readonly width: number;
  readonly length: number;
  readonly capacity: number;
}

/** The digits that fill a double, however small the first is. */
const ROUGH_DIGITS = 4;

/** Each result is a new Float, which lasts until `release` takes it back. */
export class Floats {
  readonly one: Float;
  readonly #digits = new Digits();
  readonly #wasm = this.#digits.wasm;
  readonly #live: Float[] = [];
  readonly #free: Float[] = [];
  readonly #logBase: number;
  #isInDoubt = false;

  constructor(readonly shape: Shape) {
    this.#digits.reset(shape.width, shape.capacity);
    this.#wasm.prepareFloats();
    this.#logBase = shape.width * Math.LN2;
    this.one = this.short(1, 0);
  }

  /** Whether any product so far may have been rounded the wrong way. */
  get isInDoubt(): boolean {
    this.#isInDoubt ||= this.#wasm.worstRounding() > DOUBTFUL_ROUNDING;
    return this.#isInDoubt;
  }

  mark(): number {
    return this.#live.length;
  }

  /** Takes back all that were made since the mark, but for those kept. */
  release(mark: number, kept: readonly Float[] = []): void {
    const live = this.#live;
    let end = mark;
    for (let i = mark; i < live.length; i++) {
      const x = live[i]!;
      if (kept.includes(x)) live[end++] = x;
      else this.#free.push(x);
    }
    live.length = end;
  }

  #fresh(): Float {
    const x = this.#free.pop() ?? (this.#wasm.newFloat() as Float);
    this.#live.push(x);
    return x;
  }

  /** Exactly re + i·im, and in the second lane perhaps another such number. */
  short(re: number, im: number, secondRe = re, secondIm = im): Float {
    const x = this.#fresh();
    this.#wasm.setFloat(x, re, im, 0, secondRe, secondIm, 0);
    return x;
  }

  mul(x: Float, y: Float, length = this.shape.length): Float {
    if (x === this.one || y === this.one) return x === this.one ? y : x;
    const product = this.#fresh();
    this.#wasm.multiplyFloats(product, x, y, length);
    return product;
  }

  /** c·x + d·y, for whole c and d below 2²⁹. */
  combine(c: number, x: Float, d: number, y: Float, length = this.shape.length): Float {
    const sum = this.#fresh();
    this.#wasm.addFloats(sum, c, x, d, y, length);
    return sum;
  }

  add(x: Float, y: Float, length = this.shape.length): Float {
    return this.combine(1, x, 1, y, length);
  }

  sub(x: Float, y: Float, length = this.shape.length): Float {
    return this.combine(1, x, -1, y, length);
  }

  scale(c: number, x: Float, length = this.shape.length): Float {
    return c === 1 ? x : this.combine(c, x, 0, x, length);
  }

  /** The first lane of one, and the second of the other. */
  blend([first, second]: Lanes<Float>): Float {
    if (first === second) return first;
    return this.add(this.mul(first, this.short(1, 0, 0, 0)), this.mul(second, this.short(0, 0, 1, 0)));
  }

  /** The power of the base that the number is just below. */
  exponent(x: Float, lane: number): number {
    return this.#wasm.exponentOfFloat(x, lane);
  }

  /** Multiplies each lane by a power of the base, in place. */
  shift(x: Float, first: number, second: number): void {
    this.#wasm.shiftFloat(x, first, second);
  }

  fromRough([first, second]: Lanes<Rough>): Float {
    const x = this.#fresh();
    const [e0, e1] = [Math.floor(first.size / this.#logBase), Math.floor(second.size / this.#logBase)];
    const [r0, r1] = [Math.exp(first.size - e0 * this.#logBase), Math.exp(second.size - e1 * this.#logBase)];
    const [re0, im0] = [r0 * Math.cos(first.angle), r0 * Math.sin(first.angle)];
    this.#wasm.setFloat(x, re0, im0, e0, r1 * Math.cos(second.angle), r1 * Math.sin(second.angle), e1);
    return x;
  }

  rough(x: Float, lane: number): Rough {
    const digits = this.#digits.digitsAt(this.#wasm.digitsOfFloat(x));
    const base = 2 ** this.shape.width;
    let [re, im] = [0, 0];
    for (let at = PARTS * (ROUGH_DIGITS - 1) + lane; at >= 0; at -= PARTS) {
      re = (re + digits[at]!) / base;
      im = (im + digits[at + 2]!) / base;
    }
    const { size, angle } = roughOf(re, im);
    return { size: size + this.exponent(x, lane) * this.#logBase, angle };
  }

  /** From the parts that `Digits.write` takes, in fixed point of width·capacity bits. They must be below 1/2. */
  fromFixed(parts: readonly bigint[]): Float {
    const { capacity } = this.shape;
    this.#digits.write(parts, this.#wasm.floatDraft());
    const x = this.#fresh();
    this.#wasm.settleFloat(x, capacity, capacity, 0, 0);
    return x;
  }

  /** The real or the imaginary part of the first lane, in fixed point. */
  toFixed(x: Float, part: 're' | 'im', bits: number): bigint {
    const { width, capacity } = this.shape;
    const whole = this.#digits.read(this.#wasm.digitsOfFloat(x), part === 're' ? 0 : 2);
    return whole === 0n ? 0n : whole << BigInt(bits + width * (this.exponent(x, 0) - capacity));
  }

  save(x: Float, lane: number): Saved {
    const from = this.#digits.digitsAt(this.#wasm.digitsOfFloat(x));
    const digits = new Int32Array(2 * this.#wasm.lengthOfFloat(x));
    for (let i = 0; i < digits.length; i++) digits[i] = from[2 * i + lane]!;
    return { digits, exponent: this.exponent(x, lane) };
  }

  load(saved: Lanes<Saved>): Float {
    const x = this.#fresh();
    const length = Math.max(saved[0].digits.length, saved[1].digits.length) / 2;
    const draft = this.#digits.digitsAt(this.#wasm.floatDraft()).fill(0, 0, PARTS * length);
    for (const [lane, { digits }] of saved.entries())
      for (let i = 0; i < digits.length; i++) draft[2 * i + lane] = digits[i]!;
    this.#wasm.settleFloat(x, length, length, saved[0].exponent, saved[1].exponent);
    return x;
  }

  conjugate(x: Float): Float {
    return this.load(
      eachLane((lane) => {
        const { digits, exponent } = this.save(x, lane);
        return { digits: digits.map((digit, i) => (i % 2 === 0 ? digit : -digit)), exponent };
      }),
    );
  }
}
