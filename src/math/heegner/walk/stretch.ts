// One share of a walk: some steps of two chains, one in each lane.
import type { ParallelStep } from '../../search/executor.ts';
import { eachLane, type Float, Floats, type Lanes, type Saved, type Shape } from './floats.ts';
import { HalvingWalker } from './halving.ts';
import { type Isogeny, routeOf } from './isogeny.ts';
import { NeighbourWalker } from './neighbour-walker.ts';
import { NeighbourRoute } from './neighbours.ts';
import { addPoints, offsetPoint, ontoCurve, type Point, summandOf } from './points.ts';
import type { Place, Route, Walker } from './route.ts';
import { type Constants, thetasAt } from './thetas.ts';

/** All that the shares of one sum have in common. */
export interface Walk extends Isogeny {
  readonly shape: Shape;
}

/** A chain on its way. The point of its place is not yet in the sum. */
export interface Progress {
  readonly place: Place;
  readonly values: readonly Saved[];
  readonly sum: readonly Saved[];
}

/** The t of the real point that the sum of a chain is offset by. Any would do but those of a small height. */
const CHAIN_OFFSET = 0.41;
/** In so many additions, an error off the curve grows by far less than `ontoCurve` takes off. */
const STEPS_OFF_CURVE = 4;

let kept: Floats | undefined;

/** The thread's numbers of this shape, for the length of one call. Null if a product is in doubt. */
export function withFloats<Result>(shape: Shape, work: (floats: Floats) => Result): Result | null {
  const { width, length, capacity } = kept?.shape ?? {};
  const fits = width === shape.width && length === shape.length && capacity === shape.capacity;
  const floats = kept && fits ? kept : new Floats(shape);
  const mark = floats.mark();
  kept = undefined;
  const result = work(floats);
  if (floats.isInDoubt) return null;
  floats.release(mark);
  kept = floats;
  return result;
}

function walkerOf(floats: Floats, discriminant: number, route: Route): Walker {
  if (route instanceof NeighbourRoute) return new NeighbourWalker(floats, discriminant, route);
  return new HalvingWalker(floats, discriminant);
}

export function loadPoint(floats: Floats, [first, second]: Lanes<readonly Saved[]>): Point {
  const load = (k: number): Float => floats.load([first[k]!, second[k]!]);
  return [load(0), load(1), load(2)];
}

interface Starts {
  readonly walk: Walk;
  readonly constants: Constants;
  readonly places: Lanes<Place>;
  readonly levels: Lanes<number>;
}

export const beginChains: ParallelStep<Starts, Lanes<Progress> | null> = {
  name: 'heegner-chains',
  run: ({ walk, constants, places, levels }) =>
    withFloats(walk.shape, (floats) => {
      const forms = eachLane((lane) => places[lane].form);
      const thetas = thetasAt(floats, walk.discriminant, forms, constants);
      const values = walkerOf(floats, walk.discriminant, routeOf(walk)).begin(forms, thetas);
      return eachLane((lane) => ({
        place: places[lane],
        values: values.map((x) => floats.save(x, lane)),
        sum: offsetPoint(floats, CHAIN_OFFSET, levels[lane]).map((x) => floats.save(x, lane)),
      }));
    }),
};

interface Stretch {
  readonly walk: Walk;
  readonly chains: Lanes<Progress>;
  readonly steps: number;
}

export const walkStretch: ParallelStep<Stretch, Lanes<Progress> | null> = {
  name: 'heegner-stretch',
  run: ({ walk, chains, steps }) =>
    withFloats(walk.shape, (floats) => {
      const route = routeOf(walk);
      const walker = walkerOf(floats, walk.discriminant, route);
      const mark = floats.mark();
      let places = eachLane((lane) => chains[lane].place);
      let values: readonly Float[] = chains[0].values.map((x, k) => floats.load([x, chains[1].values[k]!]));
      let sum = loadPoint(floats, [chains[0].sum, chains[1].sum]);
      for (let k = 0; k < steps; k++) {
        const next = eachLane((lane) => route.next(places[lane]));
        const step = walker.step(values, places, next);
        const { tt, zz, tz, w } = step.summand;
        floats.release(mark, [...step.values, ...sum, tt, zz, tz, w]);
        const soFar = summandOf(floats, sum);
        sum = addPoints(floats, k % STEPS_OFF_CURVE === 0 ? ontoCurve(floats, soFar) : soFar, step.summand);
        [places, values] = [next, step.values];
        floats.release(mark, [...values, ...sum]);
      }
      return eachLane((lane) => ({
        place: places[lane],
        values: values.map((x) => floats.save(x, lane)),
        sum: sum.map((x) => floats.save(x, lane)),
      }));
    }),
};
