import type { BenchRow } from '../harness.ts';
import { measureReach } from './reach.ts';

export const row: BenchRow = {
  title: 'the share of congruent numbers solved within the default limit near 10⁷, 10⁸ and 10⁹',
  long: true,
  async run(options) {
    await measureReach(options, 'near 10⁷', 60, [0.95e7, 1.05e7]);
    await measureReach(options, 'near 10⁸', 20, [0.95e8, 1.05e8]);
    await measureReach(options, 'near 10⁹', 20, [0.95e9, 1.05e9]);
  },
};
