// Passes from a lattice to the one that a stage's congruences cut out of it.
import {
  at,
  basisOf,
  cell,
  DENOMINATOR,
  notesOf,
  PIVOTS,
  put,
  ROW,
  RUNNING_PRODUCT,
  shapeOf,
  stepOf,
} from './memory';
import { power, prime, reduce } from './modulus';

function multiplier(step: usize, row: i32, pivot: i32, inverse: i64): f64 {
  const entry = step + row * 16 + pivot * 4;
  const value = i32(inline.always(reduce(i64(load<i32>(entry)) * inverse)));
  store<i32>(entry, value);
  return f64(value);
}

function scaleDiagonal(step: usize, shape: usize, pivots: i32, i: i32): f64 {
  const scale = 1 + ((pivots >> i) & 1) * (i32(prime) - 1);
  store<i32>(step + i * 20, scale);
  store<f64>(cell(shape, i, i), load<f64>(cell(shape, i, i)) * f64(scale) * f64(scale));
  return f64(scale);
}

/** The step is triangular, so the Gram–Schmidt data follow it with no loss of precision. */
function beginStep(index: i32, inverse: i64): void {
  const step = stepOf(index);
  const shape = shapeOf(index);
  const pivots = i32(at(notesOf(index), PIVOTS));
  v128.store(step, i32x4.splat(0));
  const c10 = inline.always(multiplier(step, 1, 0, inverse));
  const c20 = inline.always(multiplier(step, 2, 0, inverse));
  const c21 = inline.always(multiplier(step, 2, 1, inverse));
  const c30 = inline.always(multiplier(step, 3, 0, inverse));
  const c31 = inline.always(multiplier(step, 3, 1, inverse));
  const c32 = inline.always(multiplier(step, 3, 2, inverse));
  const s0 = inline.always(scaleDiagonal(step, shape, pivots, 0));
  const s1 = inline.always(scaleDiagonal(step, shape, pivots, 1));
  const s2 = inline.always(scaleDiagonal(step, shape, pivots, 2));
  const s3 = inline.always(scaleDiagonal(step, shape, pivots, 3));
  const m10 = load<f64>(cell(shape, 1, 0));
  const m20 = load<f64>(cell(shape, 2, 0));
  const m21 = load<f64>(cell(shape, 2, 1));
  store<f64>(cell(shape, 1, 0), ((m10 + c10) * s1) / s0);
  store<f64>(cell(shape, 2, 0), ((m20 + c20 + c21 * m10) * s2) / s0);
  store<f64>(cell(shape, 2, 1), ((m21 + c21) * s2) / s1);
  store<f64>(cell(shape, 3, 0), ((load<f64>(cell(shape, 3, 0)) + c30 + c31 * m10 + c32 * m20) * s3) / s0);
  store<f64>(cell(shape, 3, 1), ((load<f64>(cell(shape, 3, 1)) + c31 + c32 * m21) * s3) / s1);
  store<f64>(cell(shape, 3, 2), ((load<f64>(cell(shape, 3, 2)) + c32) * s3) / s2);
}

/** Divides out every class's denominator, with one inversion for them all (Montgomery's trick). */
export function beginSteps(count: i32): void {
  let product: i64 = 1;
  for (let index = 0; index < count; index++) {
    put(notesOf(index), RUNNING_PRODUCT, product);
    product = inline.always(reduce(product * at(notesOf(index), DENOMINATOR)));
  }
  let inverse = reduce(power(product, i32(prime) - 2));
  for (let index = count - 1; index >= 0; index--) {
    beginStep(index, inline.always(reduce(inverse * at(notesOf(index), RUNNING_PRODUCT))));
    inverse = inline.always(reduce(inverse * at(notesOf(index), DENOMINATOR)));
  }
}

function combine(row: usize, a: i64, b: i64, c: i64, d: i64): i64 {
  return (
    i64(load<i32>(row)) * a +
    i64(load<i32>(row, 4)) * b +
    i64(load<i32>(row, 8)) * c +
    i64(load<i32>(row, 12)) * d
  );
}

/** Applies the finished step to the exact basis. */
export function endStep(index: i32): void {
  const step = stepOf(index);
  for (let column = basisOf(index), end = column + ROW; column < end; column += 8) {
    const a = load<i64>(column);
    const b = load<i64>(column, ROW);
    const c = load<i64>(column, 2 * ROW);
    const d = load<i64>(column, 3 * ROW);
    store<i64>(column, inline.always(combine(step, a, b, c, d)));
    store<i64>(column, inline.always(combine(step + 16, a, b, c, d)), ROW);
    store<i64>(column, inline.always(combine(step + 32, a, b, c, d)), 2 * ROW);
    store<i64>(column, inline.always(combine(step + 48, a, b, c, d)), 3 * ROW);
  }
}
