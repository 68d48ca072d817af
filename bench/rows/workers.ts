import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import * as Q from '../../src/math/arithmetic/rational.ts';
import { isTriangleOfArea } from '../../src/math/curve/triangle.ts';
import { startCli, startWorker } from '../../test/support/cli.ts';
import { freePort, startRedis } from '../../test/support/redis.ts';
import { type BenchRow, hasPeer, report, sample } from '../harness.ts';
import { isOddRank } from '../odd-rank.ts';

type Rows = Record<string, string>[];

interface Run {
  readonly seconds: number;
  readonly rows: Rows;
}

/** Redis, a server on an empty database, and one-thread workers, each a process of its own. */
async function withCluster<Result>(
  size: number,
  use: (cluster: { url: string; disturbances: (() => Promise<unknown>)[] }) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'congruum-workers-'));
  const redis = await startRedis();
  const port = await freePort();
  const server = startCli([
    'serve',
    '--port',
    `${port}`,
    '--db',
    join(folder, 'bench.db'),
    '--redis-url',
    redis.url,
  ]);
  const processes = [server];
  try {
    for (let i = 0; i < size; i++) processes.push(await startWorker(redis.url));
    await server.printed(/listening/i);
    const disturbances = [() => processes[1]!.stop('SIGKILL'), redis.restart];
    return await use({ url: `http://127.0.0.1:${port}`, disturbances });
  } finally {
    await Promise.all(processes.map((process) => process.stop()));
    await redis.stop();
    rmSync(folder, { recursive: true });
  }
}

/** Runs a batch to its end, with the disturbances spread evenly over its progress. */
async function runBatch(
  url: string,
  batch: object,
  disturbances: (() => Promise<unknown>)[] = [],
): Promise<Run> {
  const start = performance.now();
  const post = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(batch),
  };
  const location = (await fetch(`${url}/jobs`, post)).headers.get('location');
  assert(location, 'The batch was refused');
  for (let done = 0; ; await sleep(50)) {
    const job = (await (await fetch(url + location)).json()) as {
      finishedAt: string | null;
      progress: { fraction: number };
    };
    if (job.finishedAt) {
      assert.equal(done, disturbances.length, 'The batch ended before it could be disturbed');
      break;
    }
    if (job.progress.fraction > (done + 1) / (disturbances.length + 2))
      await disturbances[done]?.().then(() => done++);
  }
  const seconds = (performance.now() - start) / 1000;
  const csv = await (await fetch(`${url}${location}/results?format=csv`)).text();
  const rows: Rows = parse(csv, { columns: true });
  for (const { n, a, b, c, verdict } of rows) {
    if (verdict === 'not-congruent') continue;
    assert(a && b && c, `No triangle for ${n}`);
    assert(
      isTriangleOfArea({ a: Q.parse(a), b: Q.parse(b), c: Q.parse(c) }, Q.parse(n!)),
      `Wrong triangle for ${n}`,
    );
  }
  return { seconds, rows };
}

/** Times a batch on one worker and on two, after another has warmed them up, and returns its rows. */
async function scaling(label: string, batch: object, warmUp: object): Promise<Rows> {
  const timed = (size: number): Promise<Run> =>
    withCluster(size, ({ url }) => runBatch(url, warmUp).then(() => runBatch(url, batch)));
  const [one, two] = [await timed(1), await timed(2)];
  assert.deepEqual(two.rows, one.rows);
  const ratio = (one.seconds / two.seconds).toFixed(2);
  report(
    `${label}: one worker ${one.seconds.toPrecision(3)} s, two ${two.seconds.toPrecision(3)} s, ratio ${ratio}`,
  );
  return one.rows;
}

export const row: BenchRow = {
  title: 'Batches through Redis, on one-thread workers',
  long: true,
  async run(options) {
    if (!hasPeer('redis-server')) return;
    const last = Math.ceil(9999 * options.scale);
    const range = { from: '1', to: `${last}` };
    const warmUp = { from: '10000', to: `${10_000 + Math.ceil(500 * options.scale)}` };
    const undisturbed = await scaling(`1 to ${last}`, range, warmUp);

    const odd = sample(options, 200, [500_000, 1_000_000], isOddRank);
    await scaling(`${odd.length} n of odd rank below 10⁶`, { numbers: odd.map(String) }, warmUp);

    // Rows this hard leave the server and Redis, which share the machine here, almost nothing to do.
    const hard = sample(options, 80, [2e6, 3e6], (n) => isOddRank(n, 1, 1));
    await scaling(`${hard.length} primes of odd rank near 2.5·10⁶`, { numbers: hard.map(String) }, warmUp);

    const { rows, seconds } = await withCluster(2, ({ url, disturbances }) =>
      runBatch(url, range, disturbances),
    );
    assert.deepEqual(
      rows.map(({ n }) => Number(n)),
      Array.from({ length: last }, (_, i) => i + 1),
    );
    assert.deepEqual(rows, undisturbed);
    report(
      `1 to ${last}, one worker killed and Redis restarted empty: every row once and unchanged, ${seconds.toPrecision(3)} s`,
    );
  },
};
