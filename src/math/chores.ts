import type { Chore } from './crew.ts';
import { FOUR_DESCENT_CHORES } from './four-descent/chores.ts';
import { HEEGNER_CHORES } from './heegner/chores.ts';
import { SIEVE_CHORES } from './sieve/chores.ts';
import { VERDICT_CHORES } from './verdict/chores.ts';

/** Every chore that one thread may ask of another. */
export const CHORES: readonly Chore<never, unknown>[] = [
  ...VERDICT_CHORES,
  ...SIEVE_CHORES,
  ...HEEGNER_CHORES,
  ...FOUR_DESCENT_CHORES,
];
