// The lattice of a residue class is cut out of Z⁴ in three stages, by three congruences modulo ℓ, then
// two, then one. Each stage reads its congruences off the reduced basis of the stage before, so nothing
// is lifted modulo ℓ³. A stage leaves them in echelon form: the pivots, and for each other basis vector
// the multiples of earlier pivots to add to it, as numerators over one denominator.
import {
  at,
  basisOf,
  CHART,
  cell,
  DENOMINATOR,
  dot,
  FIRST,
  MATRIX,
  METRIC,
  multiply,
  notesOf,
  PIVOTS,
  put,
  ROW,
  SECOND,
  selfPairing,
  shapeOf,
  stepOf,
} from './memory';
import { reciprocal, reduce } from './modulus';

/** Of each basis vector, the multiple λ of the point that it is modulo ℓ. */
const MULTIPLES = memory.data(ROW, 16);
const ON_FIRST = memory.data(ROW, 16);
const ON_SECOND = memory.data(ROW, 16);
const IMAGE = memory.data(ROW, 16);

function begin(index: i32, pivots: i32, denominator: i64): usize {
  const step = stepOf(index);
  v128.store(step, i32x4.splat(0), 16);
  v128.store(step, i32x4.splat(0), 32);
  v128.store(step, i32x4.splat(0), 48);
  put(notesOf(index), PIVOTS, pivots);
  put(notesOf(index), DENOMINATOR, denominator);
  return step;
}

function setNumerator(step: usize, row: i32, pivot: i32, value: i64): void {
  store<i32>(step + row * 16 + pivot * 4, i32(value));
}

/** Stage one: the vectors that are multiples of the point modulo ℓ. */
export function alongPoint(index: i32): void {
  const basis = basisOf(index);
  let chart = 3;
  while (chart > 0 && at(basis, chart) === 0) chart--;
  put(notesOf(index), CHART, chart);
  const step = inline.always(begin(index, 15 ^ (1 << chart), at(basis, chart)));
  for (let j = 0; j < chart; j++) setNumerator(step, chart, j, at(basis, j));
  const shape = shapeOf(index);
  for (let i = 0; i < 4; i++) {
    v128.store(basis + i * ROW, i64x2.splat(0));
    v128.store(basis + i * ROW, i64x2.splat(0), 16);
    put(basis + i * ROW, i, 1);
    for (let j = 0; j <= i; j++) store<f64>(cell(shape, i, j), load<f64>(METRIC + i * ROW + j * 8));
  }
}

/** Fills MULTIPLES, and returns a basis vector whose multiple is not zero: the anchor. */
function findAnchor(index: i32): i32 {
  const column = basisOf(index) + 8 * i32(at(notesOf(index), CHART));
  for (let i = 0; i < 4; i++) put(MULTIPLES, i, inline.always(reduce(load<i64>(column + i * ROW))));
  let anchor = 0;
  while (anchor < 3 && at(MULTIPLES, anchor) === 0) anchor++;
  return anchor;
}

/** The anchor's pairings with the basis under a quadric, divided exactly by a power of ℓ. */
function pairWithAnchor(hessian: usize, basis: usize, anchor: i32, divide: i64, pairings: usize): void {
  inline.always(multiply(hessian, basis + anchor * ROW, IMAGE));
  for (let row = 0; row < MATRIX; row += ROW) {
    const pairing = inline.always(dot(IMAGE, basis + row));
    store<i64>(pairings + (row >> 2), inline.always(reduce(pairing * divide)));
  }
}

/** For a quadratic form that is λ times a linear one, turns the anchor's pairings into the linear form. */
function divideByMultiple(pairings: usize, anchor: i32): void {
  const twice = 2 * at(MULTIPLES, anchor);
  const own = at(pairings, anchor);
  for (let i = 0; i < 4; i++) {
    put(pairings, i, inline.always(reduce(twice * at(pairings, i) - at(MULTIPLES, i) * own)));
  }
}

function minor(i: i32, j: i32): i64 {
  return inline.always(reduce(at(ON_FIRST, i) * at(ON_SECOND, j) - at(ON_FIRST, j) * at(ON_SECOND, i)));
}

/** Stage two: on the first lattice each quadric over ℓ is λ times a linear form, and both must vanish. */
export function alongTangent(index: i32): void {
  const anchor = findAnchor(index);
  pairWithAnchor(FIRST, basisOf(index), anchor, reciprocal, ON_FIRST);
  pairWithAnchor(SECOND, basisOf(index), anchor, reciprocal, ON_SECOND);
  divideByMultiple(ON_FIRST, anchor);
  divideByMultiple(ON_SECOND, anchor);
  for (let p = 0; p < 3; p++) {
    for (let q = p + 1; q < 4; q++) {
      const denominator = inline.always(minor(p, q));
      if (inline.always(reduce(denominator)) === 0) continue;
      const step = inline.always(begin(index, (1 << p) | (1 << q), denominator));
      for (let i = p + 1; i < 4; i++) {
        if (i !== q) setNumerator(step, i, p, inline.always(minor(q, i)));
        if (i > q) setNumerator(step, i, q, inline.always(minor(i, p)));
      }
      return;
    }
  }
  begin(index, 0, 1);
}

/** A quadric over ℓ², at the combination of basis vector i and the anchor whose λ is zero. */
function offPoint(hessian: usize, pairings: usize, vector: usize, i: i32, anchor: i32): i64 {
  const own = inline.always(reduce(selfPairing(hessian, vector) * reciprocal * reciprocal));
  const a = at(MULTIPLES, anchor);
  const b = at(MULTIPLES, i);
  const left = inline.always(reduce(a * own - b * at(pairings, i)));
  const right = inline.always(reduce(a * at(pairings, i) - b * at(pairings, anchor)));
  return inline.always(reduce(a * left - b * right));
}

/**
 * Stage three: on the second lattice each quadric over ℓ² is λ times a linear form, plus a multiple of
 * one square. The combination without the square gives the osculating plane.
 */
export function alongOsculatingPlane(index: i32): void {
  const basis = basisOf(index);
  const anchor = findAnchor(index);
  pairWithAnchor(FIRST, basis, anchor, reciprocal * reciprocal, ON_FIRST);
  pairWithAnchor(SECOND, basis, anchor, reciprocal * reciprocal, ON_SECOND);
  let first: i64 = 0;
  let second: i64 = 0;
  for (let i = 0; i < 4 && (first | second) === 0; i++) {
    if (i === anchor) continue;
    first = offPoint(FIRST, ON_FIRST, basis + i * ROW, i, anchor);
    second = offPoint(SECOND, ON_SECOND, basis + i * ROW, i, anchor);
  }
  for (let i = 0; i < 4; i++) {
    put(ON_FIRST, i, inline.always(reduce(second * at(ON_FIRST, i) - first * at(ON_SECOND, i))));
  }
  divideByMultiple(ON_FIRST, anchor);
  for (let p = 0; p < 4; p++) {
    if (inline.always(reduce(at(ON_FIRST, p))) === 0) continue;
    const step = inline.always(begin(index, 1 << p, at(ON_FIRST, p)));
    for (let i = p + 1; i < 4; i++) setNumerator(step, i, p, -at(ON_FIRST, i));
    return;
  }
  begin(index, 0, 1);
}
