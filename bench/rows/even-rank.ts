import { type BenchRow, compare, gp, hasPeer, report, sample, timed } from '../harness.ts';
import { passesTunnell, solveAndVerify } from '../solving.ts';

/** Stops at the first of the four curves on which `ellrank` finds a point. */
const FIRST_POINT = `first(n) = foreach([[0, -n^2], [0, 4*n^2], [6*n, n^2], [-6*n, n^2]], c, \
if(#ellrank(ellinit([0, c[1], 0, c[2], 0]), 1)[4], return(1))); 0;`;

export const row: BenchRow = {
  title: 'n ≡ 1, 2, 3 mod 8 between 10⁵ and 10⁶ that pass Tunnell’s test, to a first triangle',
  run(options) {
    const numbers = sample(options, 300, [1e5, 1e6], (n) => n % 8n < 4n && passesTunnell(n));
    const { result: ours, seconds } = timed(() =>
      numbers.map((n) => solveAndVerify(n, 'first-triangle').reached),
    );
    const label = `${numbers.length} numbers`;
    if (!hasPeer('gp')) return compare(label, seconds);
    const lines = gp(
      `${FIRST_POINT}\nstart = getwalltime(); foreach([${numbers}], n, print(first(n))); print(getwalltime() - start)`,
    );
    compare(label, seconds, { name: 'ellrank at effort 1', seconds: Number(lines.pop()) / 1000 });
    const theirs = lines.map((line) => line === '1');
    report(`solved: Congruum ${ours.filter(Boolean).length}, ellrank ${theirs.filter(Boolean).length}`);
    const missed = numbers.filter((_, i) => theirs[i] && !ours[i]);
    if (missed.length > 0) throw new Error(`Only ellrank solves ${missed.join(', ')}`);
  },
};
