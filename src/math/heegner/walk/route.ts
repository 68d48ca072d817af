// What the two kinds of walk have in common. docs/heegner-walk.md derives both.
import type { Form } from '../sum/forms.ts';
import type { Float, Lanes } from './floats.ts';
import type { Summand } from './points.ts';

/** A class, and how the value that a chain holds differs from the one at this form. */
export interface Place {
  readonly form: Form;
  /** The value is turned by this power of a root of unity, */
  readonly turns: number;
  /** after Fricke's involution, if this is set. */
  readonly isInverted: boolean;
}

export function placeAt(form: Form): Place {
  return { form, turns: 0, isInverted: false };
}

/** The way from class to class, in integers. */
export interface Route {
  /** The forms of a term from which a path may begin. */
  formsOf(form: Form): Form[];
  next(place: Place): Place;
  /** The class with the same share in the sum, from which `next` leads to the shares before this one. */
  mirror(form: Form): Form;
  /** Names a class together with its mirror. */
  key(form: Form): Form;
  /** Up to a unit, the point counts 1, 1 + i, 2 or 2 + 2i times at the levels 0 to 3. */
  levelOf(form: Form): number;
}

/** The same way in numbers, for two chains. */
export interface Walker {
  /** The values at the start of a chain, from θ₂, θ₃ and θ₄ at the roots of its forms. */
  begin(forms: Lanes<Form>, thetas: readonly [Float, Float, Float]): readonly Float[];
  /** The points of these places, each times its unit, and the values at the next places. */
  step(
    values: readonly Float[],
    places: Lanes<Place>,
    next: Lanes<Place>,
  ): { summand: Summand; values: readonly Float[] };
}
