// Pairs of complex numbers in floating point, for the walk (see ../walk/floats.ts). Each lane is a number of
// memory.ts times its own power of the base. Its first digit is not zero, and all digits past its length are.
import { add, allocate, base, carry, clear, DIGIT, fullLength, IM, im, mul, put, re, sub } from './memory';
import { allocateSpectrum, convolveShort, Factor } from './product';

@unmanaged
class Float extends Factor {
  firstExponent: i32;
  secondExponent: i32;
}

/** The exponent of zero. The sum of two still fits a word. */
const ZERO = -(1 << 29);
/** The digits by which a sum may outgrow its terms, whose multipliers are below 2²⁹. */
const HEADROOM = 2;
/** A factor of so few digits is applied one digit at a time. */
const SHORT_LENGTH = 3;
/** The digits of a double, on either side of its point. */
const DOUBLE_DIGITS = 3;

/** A result before it is carried, and moved up to its first digit. */
let draft: usize = 0;

function newDigits(): usize {
  return allocate((fullLength + 2 * DOUBLE_DIGITS + HEADROOM + 4) * DIGIT);
}

export function prepareFloats(): void {
  draft = newDigits();
}

export function newFloat(): Float {
  const x = changetype<Float>(allocate(offsetof<Float>()));
  x.digits = newDigits();
  x.spectrum = allocateSpectrum();
  return x;
}

export function floatDraft(): usize {
  return draft;
}

export function digitsOfFloat(x: Float): usize {
  return x.digits;
}

export function lengthOfFloat(x: Float): i32 {
  return x.length;
}

export function exponentOfFloat(x: Float, lane: i32): i32 {
  return lane === 0 ? x.firstExponent : x.secondExponent;
}

function isZero(part: usize): bool {
  return load<f64>(part) === 0 && load<f64>(part, IM) === 0;
}

function leadingZeros(lane: i32, length: i32): i32 {
  let zeros = 0;
  while (zeros < length && isZero(draft + zeros * DIGIT + 8 * lane)) zeros++;
  return zeros;
}

function copyLane(x: Float, lane: i32, zeros: i32, length: i32): void {
  let to = x.digits + 8 * lane;
  const end = to + x.length * DIGIT;
  const filled = to + min(x.length, length - zeros) * DIGIT;
  for (let from = draft + zeros * DIGIT + 8 * lane; to < filled; to += DIGIT, from += DIGIT) {
    store<f64>(to, load<f64>(from));
    store<f64>(to, load<f64>(from, IM), IM);
  }
  for (; to < end; to += DIGIT) {
    store<f64>(to, 0);
    store<f64>(to, 0, IM);
  }
}

/** Makes x of the draft's first `length` digits, which are carried, and keeps `most` of them at most. */
export function settleFloat(x: Float, length: i32, most: i32, firstExponent: i32, secondExponent: i32): void {
  while (length > 0 && isZero(draft + (length - 1) * DIGIT) && isZero(draft + (length - 1) * DIGIT + 8))
    length--;
  const first = leadingZeros(0, length);
  const second = leadingZeros(1, length);
  const stale = x.length;
  x.set(x.digits, min(most, length - min(first, second)));
  if (first === second) memory.copy(x.digits, draft + first * DIGIT, x.length * DIGIT);
  else {
    copyLane(x, 0, first, length);
    copyLane(x, 1, second, length);
  }
  clear(x.digits + x.length * DIGIT, max(0, stale - x.length));
  x.firstExponent = first === length ? ZERO : firstExponent - first;
  x.secondExponent = second === length ? ZERO : secondExponent - second;
}

/** x = (re + i·im)·base^exponent in each lane, for parts below 2⁵¹. */
export function setFloat(x: Float, re0: f64, im0: f64, e0: i32, re1: f64, im1: f64, e1: i32): void {
  const length = 2 * DOUBLE_DIGITS;
  let real = f64x2(re0, re1);
  let imaginary = f64x2(im0, im1);
  clear(draft, length + 1);
  for (let k = DOUBLE_DIGITS - 1; k < length; k++) {
    const digit = draft + k * DIGIT;
    put(digit, f64x2.nearest(real), f64x2.nearest(imaginary));
    real = mul(sub(real, re(digit)), f64x2.splat(base));
    imaginary = mul(sub(imaginary, im(digit)), f64x2.splat(base));
  }
  carry(draft, length);
  settleFloat(x, length, length, e0 + DOUBLE_DIGITS, e1 + DOUBLE_DIGITS);
}

/** Multiplies each lane by a power of the base, in place. */
export function shiftFloat(x: Float, first: i32, second: i32): void {
  x.firstExponent += first;
  x.secondExponent += second;
}

/** Adds factor·x to the draft's digits from `start` to `length`. */
function addMultiple(x: Float, factor: v128, start: i32, length: i32): void {
  // Unsigned, since after a slip in the rounding the exponents can overflow.
  if (u32(start) >= u32(length)) return;
  let from = x.digits;
  const end = from + min(x.length, length - start) * DIGIT;
  for (let to = draft + start * DIGIT; from < end; from += DIGIT, to += DIGIT)
    put(to, add(re(to), mul(factor, re(from))), add(im(to), mul(factor, im(from))));
}

function addTerm(x: Float, factor: f64, firstExponent: i32, secondExponent: i32, length: i32): void {
  const first = firstExponent - x.firstExponent;
  const second = secondExponent - x.secondExponent;
  if (first === second) addMultiple(x, f64x2.splat(factor), first, length);
  else {
    addMultiple(x, f64x2(factor, 0), first, length);
    addMultiple(x, f64x2(0, factor), second, length);
  }
}

/** c·x + d·y for whole c and d, to `length` digits of the larger term. */
export function addFloats(sum: Float, c: f64, x: Float, d: f64, y: Float, length: i32): void {
  const first = max(x.firstExponent, y.firstExponent) + HEADROOM;
  const second = max(x.secondExponent, y.secondExponent) + HEADROOM;
  const count = length + HEADROOM;
  clear(draft, count + 1);
  addTerm(x, c, first, second, count);
  addTerm(y, d, first, second, count);
  carry(draft, count);
  settleFloat(sum, count, length, first, second);
}

function multiplyByShort(x: Float, short: Float, count: i32): void {
  clear(draft, count + 1);
  for (let k = 0; k < short.length; k++) {
    const c = re(short.digits + k * DIGIT);
    const s = im(short.digits + k * DIGIT);
    let from = x.digits;
    const end = from + max(0, min(x.length, count - k)) * DIGIT;
    for (let to = draft + (k + 1) * DIGIT; from < end; from += DIGIT, to += DIGIT)
      put(
        to,
        add(re(to), sub(mul(re(from), c), mul(im(from), s))),
        add(im(to), add(mul(re(from), s), mul(im(from), c))),
      );
  }
}

/** xy to `length` digits. Two of them may be lost, where both factors begin with a small digit. */
export function multiplyFloats(product: Float, x: Float, y: Float, length: i32): void {
  const count = max(1, min(length, x.length + y.length));
  if (y.length <= SHORT_LENGTH) multiplyByShort(x, y, count);
  else if (x.length <= SHORT_LENGTH) multiplyByShort(y, x, count);
  else {
    clear(draft, 1);
    convolveShort(draft + DIGIT, count, x, y);
  }
  carry(draft, count);
  settleFloat(product, count, count, x.firstExponent + y.firstExponent, x.secondExponent + y.secondExponent);
}
