import type { Work } from './effort.ts';
import { type Hunt, Lane } from './hunt.ts';
import { twoDescent } from './methods/two-descent.ts';

/** The descents as one search. */
export class Descents {
  private readonly two: Lane;

  constructor(private readonly hunt: Hunt) {
    this.two = new Lane(twoDescent.name, twoDescent.search(hunt.findings.curve, hunt.options));
  }

  *run(budget = Number.POSITIVE_INFINITY): Work<void> {
    yield* this.hunt.run(this.two, budget);
  }
}
