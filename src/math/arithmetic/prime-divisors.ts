import { factor } from './factor.ts';
import { abs } from './integer.ts';

/** The primes of n ≠ 0. Only what the hinted primes leave of it is factored. */
export function primeDivisors(n: bigint, hints: readonly bigint[] = []): bigint[] {
  if (n === 0n) throw new RangeError('Every prime divides zero');
  const primes: bigint[] = [];
  let rest = abs(n);
  for (const p of hints) {
    if (rest % p !== 0n) continue;
    primes.push(p);
    while (rest % p === 0n) rest /= p;
  }
  return rest === 1n ? primes : [...primes, ...factor(rest).map(({ prime }) => prime)];
}
