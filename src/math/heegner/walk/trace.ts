// The Heegner point by a walk along isogenies, shared among the threads. A step takes a fixed number of long
// products, where a series takes the more the higher the precision is.
import { isqrt } from '../../arithmetic/integer.ts';
import { pi } from '../../arithmetic/real.ts';
import type { Executor } from '../../search/executor.ts';
import type { StagePause } from '../share.ts';
import type { RealPoint } from '../sum/lemniscate.ts';
import type { Chain } from './chains.ts';
import { chainCosts, shapeFor } from './cost.ts';
import { eachLane, type Lanes } from './floats.ts';
import type { Isogeny } from './isogeny.ts';
import { placeAt } from './route.ts';
import { beginChains, type Progress, type Walk, walkStretch } from './stretch.ts';
import type { Constants } from './thetas.ts';
import { totalOf } from './total.ts';

/** In modelled milliseconds. The shares of a slice shrink from this, so that the threads finish together. */
const LARGEST_SHARE = 48;
/** The pairs of chains that advance in one slice, unless there are more threads. */
const SLICE_PAIRS = 8;
/** With fewer, the copying of the numbers would count. */
const FEWEST_STEPS = 2;

interface Running extends Progress {
  readonly level: number;
  readonly left: number;
}

/** Neighbours in pairs. One that is left over fills both lanes. */
function inPairs<Item>(items: readonly Item[]): Lanes<Item>[] {
  return items.flatMap((item, i) => (i % 2 === 0 ? [[item, items[i + 1] ?? item] as const] : []));
}

function constantsOf({ discriminant, shape }: Walk): Constants {
  const bits = shape.width * shape.capacity;
  // The factors √D and b are below 2³².
  const wide = pi(bits + 32);
  const root = isqrt(BigInt(discriminant) << BigInt(2 * bits));
  return { pi: wide >> 32n, piRoot: (wide * root) >> BigInt(bits + 32) };
}

/** Yields the cost of each slice. Null if a product is in doubt. */
function* begin(
  walk: Walk,
  chains: readonly Chain[],
  executor: Executor,
): Generator<number, Running[] | null> {
  const constants = constantsOf(walk);
  const { start } = chainCosts(walk.prime, walk.shape);
  const running: Running[] = [];
  while (running.length < chains.length) {
    const count = 2 * executor.size * Math.ceil(LARGEST_SHARE / start);
    const batch = chains.slice(running.length, running.length + count);
    const inputs = inPairs(batch).map((pair) => ({
      walk,
      constants,
      places: eachLane((lane) => placeAt(pair[lane].start)),
      levels: eachLane((lane) => pair[lane].level),
    }));
    const begun = executor.map(beginChains, inputs).flat();
    if (begun.includes(null)) return null;
    running.push(...batch.map(({ level, length }, i) => ({ ...begun[i]!, level, left: length })));
    yield inputs.length * start;
  }
  return running;
}

/** Walks the chains to their ends, the longest first. Yields the cost of each slice. False if a product is in doubt. */
function* advance(walk: Walk, running: Running[], executor: Executor): Generator<number, boolean> {
  const { step } = chainCosts(walk.prime, walk.shape);
  for (;;) {
    running.sort((a, b) => b.left - a.left);
    const batch = running.slice(0, 2 * Math.max(SLICE_PAIRS, executor.size)).filter(({ left }) => left > 0);
    if (batch.length === 0) return true;
    // The shortest wait their turn, so that no lane and no thread is idle.
    const lanes = [2 * executor.size, 2, 1].find((count) => count <= batch.length)!;
    batch.length -= batch.length % lanes;
    const rounds = Math.ceil(batch.length / (2 * executor.size));
    const inputs = inPairs(batch).map((chains, i) => {
      const share = LARGEST_SHARE * (1 - Math.floor(i / executor.size) / rounds);
      return {
        walk,
        chains,
        steps: Math.min(chains[1].left, Math.max(FEWEST_STEPS, Math.round(share / step))),
      };
    });
    const moved = executor.map(walkStretch, inputs).flat();
    if (moved.includes(null)) return false;
    for (const [i, { level, left }] of batch.entries())
      running[i] = { ...moved[i]!, level, left: left - inputs[i >> 1]!.steps };
    yield step * inputs.reduce((total, { steps }) => total + steps, 0);
  }
}

/** As `traceOf`, with digits so many bits narrower than usual, or more if need be. */
export function* walkTrace(
  { discriminant, prime }: Isogeny,
  chains: readonly Chain[],
  bits: number,
  executor: Executor,
  narrowing = 0,
): Generator<StagePause, RealPoint> {
  const walk = { discriminant, prime, shape: shapeFor(bits, narrowing) };
  function* slices(): Generator<number, RealPoint | null> {
    const running = yield* begin(walk, chains, executor);
    if (running === null || !(yield* advance(walk, running, executor))) return null;
    return totalOf(walk.shape, running, bits);
  }

  const { start, step } = chainCosts(prime, walk.shape);
  const whole = chains.reduce((total, { length }) => total + (start + length * step) / 2, 0);
  const work = slices();
  for (let done = 0; ; ) {
    const slice = work.next();
    if (slice.done) return slice.value ?? (yield* walkTrace(walk, chains, bits, executor, narrowing + 1));
    done += slice.value;
    yield { cost: slice.value, fraction: Math.min(1, done / whole) };
  }
}
