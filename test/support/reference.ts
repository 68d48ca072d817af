import { readFileSync } from 'node:fs';

/** The 361 squarefree congruent numbers below 1000, as computed with PARI/GP 2.15. */
export const REFERENCE = readFileSync(new URL('below-1000.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => {
    const [n, rank, height, regulator, a, b] = line.split(',');
    return { n: BigInt(n), rank: Number(rank), height: Number(height), regulator: Number(regulator), a, b };
  });
