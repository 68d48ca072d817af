import type { Chore } from '../crew.ts';
import { sumRows } from './l-series.ts';
import { anyMember } from './overlap.ts';
import { recognise } from './recognise.ts';
import { sumTerms } from './trace.ts';

export const HEEGNER_CHORES: readonly Chore<never, unknown>[] = [sumRows, sumTerms, anyMember, recognise];
