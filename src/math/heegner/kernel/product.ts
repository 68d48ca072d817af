// The leading half of a product. Column c belongs to digit c + 1.
import { sumColumns, sumScaledColumns, sumSquareColumns } from './columns';
import { allocate, carry, clear, DIGIT, fullLength, im, putProduct, re } from './memory';
import { resetTransforms, transform, transformBack } from './transform';

/** Up to this many columns, it is quickest to sum each directly. */
export const DIRECT_COLUMNS = 60;
const LEAST_SIZE = 64;

/** A number that remembers its last spectrum, so that a second product by it needs one transform less. */
@unmanaged
export class Factor {
  digits: usize;
  length: i32;
  spectrum: usize;
  /** Of the spectrum, or 0 for none. */
  size: i32;
  /** How many digits went into it. */
  transformed: i32;

  set(digits: usize, length: i32): Factor {
    this.digits = digits;
    this.length = length;
    this.size = 0;
    return this;
  }

  /** The spectrum of the first `count` digits. */
  spectrumAt(size: i32, count: i32): usize {
    if (this.size !== size || this.transformed !== min(this.length, count)) {
      this.size = size;
      this.transformed = min(this.length, count);
      transform(this.spectrum, this.digits, this.transformed, size);
    }
    return this.spectrum;
  }
}

let work: usize = 0;
let left = changetype<Factor>(0);
let right = changetype<Factor>(0);

/**
 * A transform takes a little more than half its size. The last columns then wrap around onto the first, which are
 * summed directly instead, as long as that costs less than the next size would.
 */
function capacityOf(size: i32): i32 {
  return (size >> 1) + i32(Math.sqrt(f64(2 * size)));
}

function nextSize(size: i32): i32 {
  return size + (size >> ctz(size) === 3 ? size / 3 : 1 << (29 - clz(size)));
}

function sizeFor(count: i32): i32 {
  let size = max(LEAST_SIZE, 1 << (31 - clz(count)));
  while (capacityOf(size) < count) size = nextSize(size);
  return size;
}

export function allocateSpectrum(): usize {
  return fullLength > DIRECT_COLUMNS ? allocate(sizeFor(fullLength) * DIGIT) : 0;
}

export function newFactor(): Factor {
  const factor = changetype<Factor>(allocate(offsetof<Factor>()));
  factor.spectrum = allocateSpectrum();
  return factor;
}

export function prepareProducts(): void {
  resetTransforms();
  work = allocateSpectrum();
  left = newFactor();
  right = newFactor();
}

function convolveBySpectra(columns: usize, count: i32, x: Factor, y: Factor, size: i32, taken: i32): void {
  let p = x.spectrumAt(size, taken);
  let q = y.spectrumAt(size, taken);
  for (let to = work, end = work + size * DIGIT; to < end; to += DIGIT, p += DIGIT, q += DIGIT)
    putProduct(to, re(p), im(p), re(q), im(q));
  transformBack(columns, count, work, size);
  sumColumns(columns, max(0, x.transformed + y.transformed - 1 - size), x.digits, y.digits);
}

/** The first `count` columns of xy, not carried. They must not overlap either factor. */
export function convolve(columns: usize, count: i32, x: Factor, y: Factor): void {
  if (count > DIRECT_COLUMNS) {
    const size = sizeFor(count);
    convolveBySpectra(columns, count, x, y, size, capacityOf(size));
  } else if (x === y) sumSquareColumns(columns, count, x.digits);
  else sumColumns(columns, count, x.digits, y.digits);
}

/** The same with a smaller transform, for factors that may be shorter than `count` and have zeros after their ends. */
export function convolveShort(columns: usize, count: i32, x: Factor, y: Factor): void {
  if (count <= DIRECT_COLUMNS) {
    convolve(columns, count, x, y);
    return;
  }
  let size = sizeFor((min(x.length, count) + min(y.length, count) + 1) >> 1);
  while (size < count) size = nextSize(size);
  convolveBySpectra(columns, count, x, y, size, count);
}

/** xy to `length` digits, within about √length units of the last. */
export function multiplyFactors(product: usize, length: i32, x: Factor, y: Factor): void {
  clear(product, 1);
  convolve(product + DIGIT, length, x, y);
  carry(product, length);
}

/** The same, for factors that are used once. */
export function multiply(product: usize, length: i32, x: usize, y: usize): void {
  multiplyFactors(product, length, left.set(x, length), x === y ? left : right.set(y, length));
}

/** The same at full precision, for a real y. */
export function multiplyByReal(product: usize, x: usize, y: usize): void {
  if (fullLength > DIRECT_COLUMNS) {
    multiply(product, fullLength, x, y);
    return;
  }
  clear(product, 1);
  sumScaledColumns(product + DIGIT, fullLength, x, y);
  carry(product, fullLength);
}
