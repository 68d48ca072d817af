// Which (x, z) modulo 64 can give a 2-adic square. Descents leave few, so rather than mask the others
// out, the sieve walks each surviving class of x on its own, with a stride of up to 64.
import { lowBits } from './quartic.ts';

const CLASS_BITS = 6;
/** A disc that is still undecided at this depth is kept. */
const MAX_DEPTH = 10;

/** For each z modulo 64, a word whose bit x is set if (x, z) is admissible. */
const ADMISSIBLE = memory.data(64 * 8, 8);
/** For each z modulo 64 and x below the stride, a word whose bit t stands for x + t·stride. */
const PATTERNS = memory.data(64 * 64 * 8, 8);
let patternsKnown: u64 = 0;

/**
 * The classes of t modulo 64 that may give a square, within the disc t ≡ centre (mod 2^depth), as
 * bits. The polynomial as⁴ + bs³ + cs² + ds + e is the quartic at t = centre + 2^depth·s, modulo 2⁶⁴.
 */
function solubleClasses(a: u64, b: u64, c: u64, d: u64, e: u64, centre: i32, depth: i32): u64 {
  const twos = i32(ctz(e));
  const fixedBits = i32(ctz(a | b | c | d)) - twos;
  if (fixedBits > 0) {
    if ((twos & 1) !== 0) return 0;
    const unitMask: u64 = (1 << min(fixedBits, 3)) - 1;
    if (((e >> twos) & unitMask) !== 1) return 0;
  }
  if (fixedBits >= 3 || depth === MAX_DEPTH) {
    let disc: u64 = 0;
    for (let t = centre & 63; t < 64; t += 1 << depth) disc |= u64(1) << t;
    return disc;
  }
  const even = solubleClasses(16 * a, 8 * b, 4 * c, 2 * d, e, centre, depth + 1);
  if (even !== 0 && depth >= CLASS_BITS) return even;
  const cubic = 8 * (4 * a + b);
  const square = 4 * (6 * a + 3 * b + c);
  const linear = 2 * (4 * a + 3 * b + 2 * c + d);
  const value = a + b + c + d + e;
  return even | solubleClasses(16 * a, cubic, square, linear, value, centre + (1 << depth), depth + 1);
}

/** Fills in the admissible classes for every z up to the bound. */
export function findTwoAdicClasses(bound: i32): void {
  const a = lowBits(0);
  const b = lowBits(1);
  const c = lowBits(2);
  const d = lowBits(3);
  const e = lowBits(4);
  memory.fill(ADMISSIBLE, 0, 64 * 8);
  patternsKnown = 0;
  // For odd z the class of x/z decides, and for even z that of z/x.
  for (let ratios = solubleClasses(a, b, c, d, e, 0, 0); ratios !== 0; ratios &= ratios - 1)
    for (let z = min(bound, 63) | 1; z > 0; z -= 2) admit(i32(ctz(ratios)) * z, z);
  for (let ratios = solubleClasses(16 * e, 8 * d, 4 * c, 2 * b, a, 0, 1); ratios !== 0; ratios &= ratios - 1)
    for (let x = 1; x < 64; x += 2) admit(x, i32(ctz(ratios)) * x);
}

function admit(x: i32, z: i32): void {
  const address = ADMISSIBLE + (z & 63) * 8;
  store<u64>(address, load<u64>(address) | (u64(1) << x));
}

/** The classes of x modulo the stride that hold an admissible x for this z, as bits. */
export function liveClasses(z: i32, stride: i32): u64 {
  let classes = load<u64>(ADMISSIBLE + (z & 63) * 8);
  for (let half = 32; half >= stride; half >>= 1)
    classes = (classes | (classes >> half)) & ((u64(1) << half) - 1);
  return classes;
}

/** How many classes modulo the stride a row has to walk, on average. */
export function meanLiveClasses(stride: i32): f64 {
  // Multiplying by an odd number permutes the classes, so only the power of 2 in z matters.
  let total = f64(popcnt(liveClasses(0, stride))) / 64;
  for (let z = 1; z < 64; z *= 2) total += f64(popcnt(liveClasses(z, stride))) / (2 * z);
  return total;
}

/** The word whose bit t is set if (x + t·stride, z) is admissible. It repeats along the row. */
export function twoAdicPattern(x: i32, z: i32, stride: i32): u64 {
  const admissible = load<u64>(ADMISSIBLE + (z & 63) * 8);
  if (stride === 1) return rotr<u64>(admissible, x);
  const patterns = PATTERNS + (z & 63) * 64 * 8;
  const strideBits = ctz(stride);
  if (((patternsKnown >> z) & 1) === 0) {
    patternsKnown |= u64(1) << z;
    let repeat: u64 = 1;
    for (let period = 64 >> strideBits; period < 64; period *= 2) repeat |= repeat << period;
    for (let first = 0; first < stride; first++) {
      let pattern: u64 = 0;
      for (let t = first; t < 64; t += stride) pattern |= ((admissible >> t) & 1) << (t >> strideBits);
      store<u64>(patterns + first * 8, pattern * repeat);
    }
  }
  return rotr<u64>(load<u64>(patterns + (x & (stride - 1)) * 8), x >> strideBits);
}
