// Nanoseconds for each kind of work, fitted to CPU time. They steer the plan, and their sum over the
// work done is the cost that a search reports, so that no clock is read.

/** Sieving a chunk by one layer. */
export const CHUNK_LAYER = 1.7;
/** Starting one layer on a run of x. */
export const RUN_LAYER = 4.0;
/** Finding, or building, one modulus's row for a z. */
export const ROW_LOOKUP = 3.0;
export const ROW_BUILD = 45.0;
/** Merging one modulus into a chunk of a layer. */
export const CHUNK_MERGE = 3.0;
/** Extracting and testing one pair that the sieve leaves. */
export const SURVIVOR = 85.0;
/** Deciding whether a z is worth a row. */
export const DENOMINATOR = 15.0;
export const JACOBI = 40.0;

export class Meter {
  nanoseconds: f64 = 0;
}

export const meter = new Meter();
