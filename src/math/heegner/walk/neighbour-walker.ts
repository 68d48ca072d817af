// The walk for n ≡ 5, 6 mod 8. A chain holds h = η(σ)/η(σ/2), and the next is a root of the modular polynomial.
// With r = 2h⁶ = θ₂θ₃/θ₄², the point ((1 + i)·r : 1 : √(1 + 4r⁴)) has 1 + i times the logarithm of σ's.
import type { Form } from '../sum/forms.ts';
import { eachLane, type Float, type Floats, type Lanes } from './floats.ts';
import type { NeighbourRoute } from './neighbours.ts';
import { powersOf, quadraticRoot, rootOf } from './newton.ts';
import { quarterTurned, type Summand } from './points.ts';
import { onePlus, type Rough, raised, roughNome, roughOf, roughThetas, times, turned } from './rough.ts';
import { type Place, placeAt, type Walker } from './route.ts';

const TWO = roughOf(2, 0);

export class NeighbourWalker implements Walker {
  constructor(
    private readonly floats: Floats,
    private readonly discriminant: number,
    private readonly route: NeighbourRoute,
  ) {}

  begin(forms: Lanes<Form>, [second, third, fourth]: readonly [Float, Float, Float]): [Float] {
    const { floats } = this;
    const polynomial = [floats.mul(second, third)];
    polynomial[6 / this.route.polynomial.power] = floats.scale(-2, floats.mul(fourth, fourth));
    const start = eachLane((lane) => this.#value(placeAt(forms[lane])));
    return [rootOf(floats, polynomial, start)];
  }

  step(
    [x]: readonly Float[],
    places: Lanes<Place>,
    next: Lanes<Place>,
  ): { summand: Summand; values: [Float] } {
    const { floats, route } = this;
    const power = powersOf(floats, x!);
    const sixth = power(6 / route.polynomial.power);
    const polynomial: Float[] = [];
    for (const { coefficient, i, j } of route.polynomial.monomials) {
      const earlier = polynomial[j];
      polynomial[j] = earlier
        ? floats.combine(1, earlier, coefficient, power(i))
        : floats.scale(coefficient, power(i));
    }
    const y = rootOf(
      floats,
      polynomial,
      eachLane((lane) => this.#value(next[lane])),
    );

    const units = eachLane((lane) => route.unitOf(places[lane]));
    const t = floats.mul(sixth, quarterTurned(floats, units, 2, 2));
    const tt = floats.mul(t, t);
    const start = eachLane((lane) => this.#slope(places[lane]));
    const w = quadraticRoot(floats, floats.sub(floats.mul(tt, tt), floats.one), start);
    return { summand: { tt, zz: floats.one, tz: t, w }, values: [y] };
  }

  /** h at the root of a reduced form. */
  #h([a, b]: Form): Rough {
    const [second, third, fourth] = roughThetas(roughNome(this.discriminant, a, b));
    return raised(times(times(times(second, third), fourth, -2), TWO, -1), 1 / 6);
  }

  /** What a chain holds at this place. */
  #value({ form, turns, isInverted }: Place): Rough {
    const { power, order } = this.route.polynomial;
    const h = this.#h(form);
    return turned(raised(isInverted ? times(raised(h, -1), TWO, -1 / 2) : h, power), turns / order);
  }

  /** The w of its point. At a reduced form |4r⁴| ≤ 1 and the root is the principal one; the involution divides it by 2r². */
  #slope({ form, isInverted }: Place): Rough {
    const twiceSquare = times(raised(this.#h(form), 12), TWO, 3);
    const w = raised(onePlus(raised(twiceSquare, 2)), 1 / 2);
    return isInverted ? times(w, twiceSquare, -1) : w;
  }
}
