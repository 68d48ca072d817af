import { sharedController } from './flow.ts';
import { ServiceError } from './problem.ts';

/** Counts the requests that are held open, and lets them all go at shutdown. */
export class Waits {
  readonly #limit: number;
  readonly #ending = sharedController();
  #open = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get open(): number {
    return this.#open;
  }

  /** Aborts when the server begins to shut down. */
  get ending(): AbortSignal {
    return this.#ending.signal;
  }

  endAll(): void {
    this.#ending.abort();
  }

  /** Takes a place, and returns the way to give it back. */
  enter(): () => void {
    if (this.#open >= this.#limit) {
      throw new ServiceError(
        'too-many-waits',
        `${this.#limit} requests are being held open already. Try again shortly, or ask with wait=0 and poll.`,
      );
    }
    this.#open++;
    return () => {
      this.#open--;
    };
  }

  async hold<Result>(action: () => Promise<Result>): Promise<Result> {
    const leave = this.enter();
    try {
      return await action();
    } finally {
      leave();
    }
  }
}
