// The walk for n ≡ 7 mod 8, where 2 splits. Half of a Heegner point's σ is again one, and Landen's transformation
// gives its theta values with one square root.
import type { Form } from '../sum/forms.ts';
import { levelThetas } from '../sum/level.ts';
import { frickePartner, inverse } from '../sum/terms.ts';
import { eachLane, type Float, type Floats, type Lanes } from './floats.ts';
import { quadraticRoot } from './newton.ts';
import { type Point, quarterTurned, rescale, type Summand, summandOf } from './points.ts';
import { type Rough, roughNome, roughOf, roughThetas, times, turned } from './rough.ts';
import { type Place, placeAt, type Route, type Walker } from './route.ts';

/** A sum that cancels to fewer than its digits less these is found from w instead. */
const CANCELLED_DIGITS = 2;

function isBefore([a, b]: Form, [otherA, otherB]: Form): boolean {
  return a < otherA || (a === otherA && b < otherB);
}

export const halvingRoute: Route = {
  formsOf: (form) => [form, inverse(form)],
  next: ({ form }) => placeAt(inverse(frickePartner(form))),
  mirror: frickePartner,
  key(form) {
    const partner = frickePartner(form);
    return isBefore(partner, form) ? partner : form;
  },
  levelOf(form) {
    const [a, b] = frickePartner(form);
    return a === form[0] && b === form[1] ? 0 : 2;
  },
};

/** z² + t², z² − t² and tz, up to a common factor. */
type Landen = readonly [sum: Float, difference: Float, tz: Float];

export class HalvingWalker implements Walker {
  constructor(
    private readonly floats: Floats,
    private readonly discriminant: number,
  ) {}

  begin(forms: Lanes<Form>, thetas: readonly [Float, Float, Float]): Point {
    const { floats } = this;
    const moved = eachLane((lane) => levelThetas(7, forms[lane]));
    const theta = (k: 0 | 1 | 2): Float => floats.blend(eachLane((lane) => thetas[moved[lane][k].index]!));
    const eighths = (k: 0 | 2): Lanes<number> =>
      eachLane((lane) => moved[lane][k].eighths - moved[lane][1].eighths);
    const start = eachLane((lane) => turned(roughOf(1, 0), eighths(0)[lane] / 8));
    const root = quadraticRoot(floats, quarterTurned(floats, eighths(0), -1), start);
    const last = theta(2);
    return [
      floats.mul(theta(0), root),
      theta(1),
      floats.mul(floats.mul(last, last), quarterTurned(floats, eighths(2))),
    ];
  }

  step(values: readonly Float[], _: Lanes<Place>, next: Lanes<Place>): { summand: Summand; values: Point } {
    const { floats } = this;
    const point = summandOf(floats, values as Point);
    const [z, difference, tz] = this.#landen(point);
    const start = eachLane((lane) => times(floats.rough(z, lane), this.#sine(next[lane].form)));
    const t = quadraticRoot(floats, floats.scale(-2, floats.mul(tz, z)), start);
    return { summand: point, values: rescale(floats, [t, z, floats.mul(z, difference)]) };
  }

  /** t/z at the Heegner point of a class. */
  #sine(form: Form): Rough {
    const [second, third] = levelThetas(7, form);
    const thetas = roughThetas(roughNome(this.discriminant, form[0], form[1]));
    return turned(
      times(thetas[second.index]!, thetas[third.index]!, -1),
      (second.eighths - third.eighths) / 8,
    );
  }

  /** Near a cusp the sum or the difference cancels. Their product is w², so all three are multiplied by the other. */
  #landen({ tt, zz, tz, w }: Summand): Landen {
    const { floats } = this;
    const [sum, difference] = [floats.add(zz, tt), floats.sub(zz, tt)];
    const [first, second] = eachLane((lane): Landen => {
      const excess = floats.exponent(sum, lane) - floats.exponent(difference, lane);
      if (Math.abs(excess) <= CANCELLED_DIGITS) return [sum, difference, tz];
      const large = excess > 0 ? sum : difference;
      const [square, product] = [floats.mul(large, large), floats.mul(w, w)];
      return excess > 0 ? [square, product, floats.mul(tz, large)] : [product, square, floats.mul(tz, large)];
    });
    const blended = (k: 0 | 1 | 2): Float => floats.blend([first[k], second[k]]);
    return [blended(0), blended(1), blended(2)];
  }
}
