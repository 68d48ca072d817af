// What each kind of work takes on one thread. A search adds these up instead of reading a clock, so that it
// takes the same course on every run. The solver also compares the sums with its time limit, in real seconds.
//
// `npm run fit-costs` measures them on this machine, and with `-- --write` rewrites the numbers below.
// A name begins with its model and ends with its unit. The sieve's AssemblyScript kernel imports this file,
// so it holds plain floating-point constants only, and a change takes effect after `npm run build`.

// The sieve on quartics. The costs in nanoseconds also steer the kernel's choice of moduli.

/** One call, outside the kernel. */
export const SIEVE_CALL_MS = 0.004;
/** Testing exactly one pair that the kernel returns. */
export const SIEVE_CANDIDATE_MS = 0.002;
/** Sieving a chunk by one layer. */
export const SIEVE_CHUNK_LAYER_NS = 1.7;
/** Starting one layer on a run of x. */
export const SIEVE_RUN_LAYER_NS = 4.0;
/** Finding one modulus's row for a z. */
export const SIEVE_ROW_LOOKUP_NS = 3.0;
/** Building that row. */
export const SIEVE_ROW_BUILD_NS = 45.0;
/** Evaluating the quartic at one residue of a modulus. */
export const SIEVE_RESIDUE_NS = 4.0;
/** Merging one modulus into a chunk of a layer. */
export const SIEVE_CHUNK_MERGE_NS = 3.0;
/** Extracting and testing one pair that the bit sieve leaves. */
export const SIEVE_SURVIVOR_NS = 85.0;
/** Deciding whether a z is worth a row. */
export const SIEVE_DENOMINATOR_NS = 15.0;
/** One Jacobi symbol. */
export const SIEVE_JACOBI_NS = 40.0;

// Two-descent: making the quartics that are sieved.

/** Finding the isogenous curves that carry a Selmer class. */
export const TWO_DESCENT_CARRIER_MS = 0.03;
/** Building one 2-covering. */
export const TWO_DESCENT_COVERING_MS = 0.15;
/** Reducing one more model of it. */
export const TWO_DESCENT_MODEL_MS = 0.02;

// The exhaustive search. The sieve reports its own cost, so the two for a box only predict it.

/** Building one 2-covering, with the bound on its points. */
export const EXHAUSTIVE_COVERING_MS = 0.3;
/** Making one model, and bounding its box. */
export const EXHAUSTIVE_MODEL_MS = 0.08;
/** Sieving a box, for each unit of the square root of its area. */
export const EXHAUSTIVE_ROW_MS = 5e-5;
/** And for each unit of its area. */
export const EXHAUSTIVE_PAIR_MS = 1e-8;
/** Making one model of a 4-covering, and bounding its ball. */
export const EXHAUSTIVE_BALL_MS = 1.0;
/** Searching one residue class of it. */
export const EXHAUSTIVE_CLASS_MS = 0.0012;

// Four-descent: building the 4-coverings, and searching them.

/** Solving one conic over a quadratic field, or building, minimising and choosing the models of one covering. */
export const FOUR_BUILD_STEP_MS = 5.0;
/** Reducing one more model of a covering. */
export const FOUR_BUILD_MODEL_MS = 0.2;
/** Passing over a Selmer class that is not wanted. */
export const FOUR_BUILD_SKIP_MS = 0.005;
/** Setting up one stretch of the lattice search. */
export const FOUR_SEARCH_STRETCH_MS = 0.1;
/** Searching one residue class. */
export const FOUR_SEARCH_CLASS_MS = 0.0012;

// Heegner points: one term of L′(E, 1), by how its Jacobi symbol is found.

/** From a table that stays in the cache. */
export const L_SERIES_CACHED_MS = 1e-5;
/** From a table of a megabyte or more. */
export const L_SERIES_TABLE_MS = 2e-5;
/** Computed in 32 bits. */
export const L_SERIES_WORD_MS = 8e-5;
/** Computed with bigints. */
export const L_SERIES_BIGINT_MS = 3e-4;

// Heegner points: the sum, and recognising the generator.

/** The unit of the kernel’s work in `sum/layout.ts`, for two terms at once. */
export const HEEGNER_SUM_UNIT_MS = 1.72e-6;
/** The same in a walk along isogenies. */
export const HEEGNER_WALK_UNIT_MS = 1.72e-6;
/** Listing the classes and planning, for a small n. */
export const HEEGNER_SUM_PLAN_MS = 0.1;
/** Building one 2-covering. */
export const HEEGNER_CHART_MS = 0.235;
/** One continued fraction: the part that does not depend on its precision. */
export const HEEGNER_FRACTION_CALL_MS = 0.00357;
/** The part for each bit. */
export const HEEGNER_FRACTION_BIT_MS = 2.23e-5;
/** The part that grows as the square of the bits. */
export const HEEGNER_FRACTION_SQUARE_MS = 1.34e-9;
/** The unit of `productCost`: a product of small reals takes 130. */
export const HEEGNER_FRACTION_PRODUCT_MS = 3.8e-7;
/** Building one 4-covering, in one model. */
export const HEEGNER_COVERING_MS = 5.74;
/** One lattice of a 4-covering: the part that does not depend on its precision. */
export const HEEGNER_LATTICE_CALL_MS = 0.058;
/** The part for each bit. */
export const HEEGNER_LATTICE_BIT_MS = 5.41e-4;
/** The part that grows as the square of the bits. */
export const HEEGNER_LATTICE_SQUARE_MS = 1.55e-7;

// Tunnell's counts, for each unit of √m, where m is the odd part of n.

/** For √m below 2²⁷, where a product of two residues is exact in a double. */
export const TUNNELL_SMALL_S = 5e-8;
/** Below 2³¹, where the test for a quadratic residue still fits 32 bits. */
export const TUNNELL_MEDIUM_S = 8e-8;
/** Beyond. */
export const TUNNELL_LARGE_S = 13e-8;

// The Heegner sum as a sum of logarithms, which proves the verdict.

/** Setting it up, and testing its count of classes. */
export const LOG_SUM_CALL_S = 4e-5;
/** In doubles, for each unit of √n below 2²⁷, where a product of two residues is exact. */
export const LOG_SUM_SMALL_S = 1e-7;
/** Beyond. */
export const LOG_SUM_LARGE_S = 1.4e-7;
/** In fixed point, for each unit of √n and each bit. */
export const LOG_SUM_FIXED_POINT_S = 5e-8;

// The search for Pythagorean triples.

/** Listing one number that is a square times a divisor of n. */
export const PYTHAGOREAN_NUMBER_MS = 4e-4;
/** Trying one pair of them. */
export const PYTHAGOREAN_PAIR_MS = 5e-6;
/** Working out the triangle of a solution. */
export const PYTHAGOREAN_FIND_MS = 0.005;

// MacLeod's other methods, apart from their sieving.

/** Trying one choice, such as a divisor of n. */
export const MACLEOD_CHOICE_MS = 0.06;
/** Making a quartic of it, for each prime of 2n. */
export const MACLEOD_QUARTIC_MS = 0.04;
/** Following a point of a quartic to the curve. */
export const MACLEOD_POINT_MS = 0.05;
