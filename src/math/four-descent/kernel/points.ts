// The points of the curve modulo ℓ: two, one or none on each line of a ruling.
import { at, BATCH, basisOf, put, ROW, RULING, SECTION } from './memory';
import { prime, reduce } from './modulus';

const DISCRIMINANTS = memory.data(BATCH * 8, 16);
const ROOTS = memory.data(BATCH * 8, 16);
const SECTIONS = memory.data(BATCH * ROW, 16);

/** The parameter t = ℓ stands for infinity, which is (0 : t − 1). */
function weightOf(t: i64): i64 {
  return i64(t !== prime);
}

function quadraticAt(row: usize, w: i64, t: i64): i64 {
  const low = inline.always(reduce(at(row, 0) * w + at(row, 1) * t));
  return inline.always(reduce(low * w + inline.always(reduce(at(row, 2) * t)) * t));
}

function multiplyRoots(factors: usize, count: i32): void {
  for (let i = 0; i < count; i++) put(ROOTS, i, inline.always(reduce(at(ROOTS, i) * at(factors, i))));
}

/** As ℓ ≡ 3 (mod 4), a square's root is its power (ℓ + 1)/4. Side by side, no product waits for another. */
function takeRoots(count: i32): void {
  const exponent = i32((prime + 1) >> 2);
  memory.copy(ROOTS, DISCRIMINANTS, count * 8);
  for (let bit = 30 - clz(exponent); bit >= 0; bit--) {
    multiplyRoots(ROOTS, count);
    if ((exponent >> bit) & 1) multiplyRoots(DISCRIMINANTS, count);
  }
}

/** Writes the point of a line at which Ar² + 2Brs + Cs² vanishes, for one root of B² − AC. */
function writePoint(point: usize, section: usize, root: i64, w: i64, t: i64): void {
  let r = inline.always(reduce(root - at(section, 1)));
  let s = inline.always(reduce(at(section, 0)));
  if ((r | s) === 0) {
    r = reduce(at(section, 2));
    s = reduce(-root - at(section, 1));
  }
  for (let j = 0; j < 4; j++) {
    const u = inline.always(reduce(at(RULING, j) * w + at(RULING + ROW, j) * t));
    const v = inline.always(reduce(at(RULING + 2 * ROW, j) * w + at(RULING + 3 * ROW, j) * t));
    put(point, j, inline.always(reduce(r * u + s * v)));
  }
}

/** Writes the points of up to BATCH lines as classes 0, 1, …, and returns how many there are. */
export function listPoints(from: i32, lines: i32): i32 {
  for (let i = 0; i < lines; i++) {
    const w = weightOf(from + i);
    const t = from + i - 1 + w;
    const a = inline.always(quadraticAt(SECTION, w, t));
    const b = inline.always(quadraticAt(SECTION + ROW, w, t));
    const c = inline.always(quadraticAt(SECTION + 2 * ROW, w, t));
    put(SECTIONS + i * ROW, 0, a);
    put(SECTIONS + i * ROW, 1, b);
    put(SECTIONS + i * ROW, 2, c);
    put(DISCRIMINANTS, i, inline.always(reduce(b * b - a * c)));
  }
  takeRoots(lines);
  let count = 0;
  for (let i = 0; i < lines; i++) {
    const root = at(ROOTS, i);
    const error = inline.always(reduce(root * root)) - at(DISCRIMINANTS, i);
    if (inline.always(reduce(error)) !== 0) continue;
    const w = weightOf(from + i);
    const t = from + i - 1 + w;
    writePoint(basisOf(count++), SECTIONS + i * ROW, root, w, t);
    if (root !== 0) writePoint(basisOf(count++), SECTIONS + i * ROW, -root, w, t);
  }
  return count;
}
