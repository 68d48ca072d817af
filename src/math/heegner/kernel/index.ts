// The Heegner sum, in AssemblyScript. See ../sum/kernel.ts for the caller's side, and ../sum/records.ts for the terms.
import {
  add,
  allocate,
  DIGIT,
  fullLength,
  heldPair,
  im,
  mul,
  newNumber,
  put,
  re,
  resetMemory,
} from './memory';
import { nomes, prepareNomes } from './nome';
import { powerAt } from './powers';
import { multiply, prepareProducts } from './product';
import { beginSeries, EVEN, ODD, prepareSeries, sumSeries, WHOLE } from './series';
import { worstRounding } from './transform';

export {
  addFloats,
  digitsOfFloat,
  exponentOfFloat,
  floatDraft,
  lengthOfFloat,
  multiplyFloats,
  newFloat,
  prepareFloats,
  setFloat,
  settleFloat,
  shiftFloat,
} from './floats';
export { allocate, multiply, newNumber, prepareNomes, worstRounding };

// A record holds a, b and the weights of one term, Im(w₀·u·g(q) + w₁·u·g(−q) + w₂·u²·g(q²)), where q = u⁴.
// Each w is x + iy + (x′ + iy′)/√2.
const B = 4;
const WEIGHTS = 8;
const RECORD = 20;

/** −log₂|q| for a = 1. */
let decayAtOne: f64 = 0;
/** Up to this a, u is below the last place. */
let negligibleA = 0;
let square: usize = 0;
let fourth: usize = 0;
let value: usize = 0;

export function prepareNumbers(width: i32, length: i32): void {
  resetMemory(width, length);
  prepareProducts();
}

export function prepareTerms(decay: f64, largestA: i32, negligible: i32): void {
  negligibleA = negligible;
  decayAtOne = decay;
  prepareSeries(decay / largestA);
  square = newNumber();
  fourth = newNumber();
  value = newNumber();
}

/** A weight of the two terms, as eight small integers. */
function weightsAt(record: usize, which: i32): v128 {
  const first = v128.load32_zero(record + 4 * which, WEIGHTS);
  return i16x8.extend_low_i8x16_s(v128.load32_lane(record + 4 * which, first, 1, RECORD + WEIGHTS));
}

/** Adds Im(weight·factor·series) to the total: to its imaginary part, what is still to be divided by √2. */
function addSeries(total: usize, weights: v128, factor: usize, series: i32): void {
  if (!v128.any_true(weights)) return;
  multiply(value, fullLength, factor, sumSeries(series));
  const x = heldPair(f64x2(i16x8.extract_lane_s(weights, 0), i16x8.extract_lane_s(weights, 4)));
  const y = heldPair(f64x2(i16x8.extract_lane_s(weights, 1), i16x8.extract_lane_s(weights, 5)));
  const diagonalX = heldPair(f64x2(i16x8.extract_lane_s(weights, 2), i16x8.extract_lane_s(weights, 6)));
  const diagonalY = heldPair(f64x2(i16x8.extract_lane_s(weights, 3), i16x8.extract_lane_s(weights, 7)));
  for (let to = total, from = value; to < total + fullLength * DIGIT; to += DIGIT, from += DIGIT) {
    const plain = add(mul(x, im(from)), mul(y, re(from)));
    const diagonal = add(mul(diagonalX, im(from)), mul(diagonalY, re(from)));
    put(to, add(re(to), plain), add(im(to), diagonal));
  }
}

function addPair(total: usize, record: usize): void {
  for (let lane = record; lane <= record + RECORD; lane += RECORD)
    if (load<i32>(lane) <= negligibleA) {
      memory.fill(lane, 0, RECORD);
      store<i32>(lane, negligibleA + 1);
    }
  const a = load<i32>(record);
  const secondA = load<i32>(record, RECORD);
  const u = nomes(a, load<i32>(record, B), secondA, load<i32>(record, RECORD + B));
  const decay = decayAtOne / max(a, secondA);
  const ofPlus = weightsAt(record, 0);
  const ofMinus = weightsAt(record, 1);
  const ofSquare = weightsAt(record, 2);
  multiply(square, fullLength, u, u);
  if (!v128.any_true(v128.or(ofMinus, ofSquare))) {
    multiply(powerAt(1), fullLength, square, square);
    beginSeries(decay, 1);
    addSeries(total, ofPlus, u, WHOLE);
    return;
  }
  multiply(fourth, fullLength, square, square);
  multiply(powerAt(1), fullLength, fourth, fourth);
  beginSeries(2 * decay, v128.any_true(ofSquare) ? 3 : 2);
  addSeries(total, ofSquare, square, WHOLE);
  addSeries(total, i16x8.add(ofPlus, ofMinus), u, EVEN);
  multiply(square, fullLength, u, fourth);
  addSeries(total, i16x8.sub(ofPlus, ofMinus), square, ODD);
}

/** Adds the terms to the total, without carrying. */
export function addPairs(total: usize, records: usize, pairs: i32): void {
  for (let pair = 0; pair < pairs; pair++) addPair(total, records + pair * 2 * RECORD);
}
