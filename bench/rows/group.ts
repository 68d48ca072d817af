import { type BenchRow, compare, gp, hasPeer, report, sample, timed } from '../harness.ts';
import { isSquarefree, solveAndVerify } from '../solving.ts';

/** Effort 1 only where effort 0 leaves the group open. Prints the rank (−1 if open), regulator and milliseconds. */
const WHOLE_GROUP = `whole(n) = my(start = getwalltime(), E = ellinit([-n^2, 0]), R = ellrank(E), P); \
if(#R[4] < R[2], R = ellrank(E, 1, R[4])); P = if(#R[4], ellsaturation(E, R[4], 100), []); \
printf("%d %.9f %d\\n", if(#P == R[2], #P, -1), if(#P, matdet(ellheightmatrix(E, P)), 1), getwalltime() - start);`;

const total = (values: readonly { seconds: number }[]): number =>
  values.reduce((sum, { seconds }) => sum + seconds, 0);

export const row: BenchRow = {
  title: 'rank, generators and regulator of squarefree n below 10⁵',
  run(options) {
    const numbers = sample(options, 300, [1, 1e5], isSquarefree);
    const ours = numbers.map((n) => timed(() => solveAndVerify(n, 'group').knowledge.group));
    const open = numbers.filter((_, i) => ours[i]!.result.regulator === null);
    report(
      `Congruum finishes ${numbers.length - open.length} of ${numbers.length}${open.length > 0 ? `, not ${open.join(', ')}` : ''}`,
    );
    if (!hasPeer('gp')) return compare('all', total(ours));

    const theirs = gp(`${WHOLE_GROUP}\nforeach([${numbers}], n, whole(n))`).map((line) => {
      const [rank, regulator, milliseconds] = line.split(' ').map(Number);
      return { rank: rank!, regulator: regulator!, seconds: milliseconds! / 1000 };
    });
    const finished = (_: unknown, i: number): boolean => theirs[i]!.rank >= 0;
    const differing = numbers.filter((n, i) => {
      const { generators, regulator } = ours[i]!.result;
      const agrees =
        generators.length === theirs[i]!.rank && Math.abs((regulator ?? 0) / theirs[i]!.regulator - 1) < 1e-8;
      return finished(n, i) && !agrees;
    });
    if (differing.length > 0) throw new Error(`PARI disagrees on ${differing.join(', ')}`);
    report(`PARI finishes ${theirs.filter(finished).length}; rank and regulator agree on each`);
    const name = 'ellrank with ellsaturation';
    compare('all', total(ours), { name, seconds: total(theirs) });
    compare('those that PARI finishes', total(ours.filter(finished)), {
      name,
      seconds: total(theirs.filter(finished)),
    });
  },
};
