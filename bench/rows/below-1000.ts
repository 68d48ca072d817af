import assert from 'node:assert/strict';
import { REFERENCE } from '../../test/support/reference.ts';
import { ask, withServer } from '../answers.ts';
import { type BenchRow, compare, gp, hasPeer, report, timed } from '../harness.ts';
import { solveAndVerify } from '../solving.ts';

const CAP_SECONDS = 20;
/** Prints the milliseconds for one n, or the cap. */
const SOLVE = `find(n) = my(E = ellinit([-n^2, 0])); if(#ellrank(E)[4], 1, ellheegner(E));
timeit(n) = my(start = getwalltime(), P = alarm(${CAP_SECONDS}, find(n))); \
if(type(P) == "t_ERROR", ${CAP_SECONDS * 1000}, getwalltime() - start);`;

export const row: BenchRow = {
  title: 'the 361 congruent numbers below 1000, to the smallest triangle, on one thread',
  async run({ scale }) {
    const rows = REFERENCE.slice(0, Math.ceil(REFERENCE.length * scale));
    const alone = timed(() => rows.map(({ n }) => solveAndVerify(n, 'triangle').knowledge));
    for (const [i, { points, smallest }] of alone.result.entries()) {
      assert(smallest && Math.abs(points[0]!.height - rows[i]!.height) < 1e-7, `${rows[i]!.n}`);
    }

    const last = scale < 1 ? rows.at(-1)!.n : 999n;
    const overHttp = await withServer(
      async (server) => {
        const start = performance.now();
        const found = [];
        for (let n = 1n; n <= last; n++) {
          const { answer } = await ask(server, n);
          if (answer.scale === '1' && answer.triangle) found.push([n, answer.triangle.a]);
        }
        assert.deepEqual(
          found,
          rows.map(({ n, a }) => [n, a]),
        );
        return (performance.now() - start) / 1000;
      },
      { CONGRUUM_THREADS: '1' },
    );

    const times = hasPeer('gp')
      ? gp(`${SOLVE}\nforeach([${rows.map(({ n }) => n)}], n, print(timeit(n)))`).map(Number)
      : null;
    const peer = times
      ? { name: 'ellrank, then ellheegner', seconds: times.reduce((sum, time) => sum + time) / 1000 }
      : undefined;
    compare(`${rows.length} numbers, in this process`, alone.seconds, peer);
    compare(`1 to ${last} over HTTP, from an empty database`, overHttp, peer);
    if (times)
      report(
        `PARI reached its cap of ${CAP_SECONDS} s on ${times.filter((time) => time >= CAP_SECONDS * 1000).length}`,
      );
  },
};
