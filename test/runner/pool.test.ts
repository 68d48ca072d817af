import { afterEach, describe, expect, test, vi } from 'vitest';
import { Pool } from '../../src/runner/pool/pool.ts';

const entry = new URL('support/drills.ts', import.meta.url);
const ENDLESS = { slices: Number.POSITIVE_INFINITY };
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

let pool: Pool;
function open(threads, options = {}) {
  pool = new Pool({ entry, threads, memoryMb: 64, ...options });
}
afterEach(() => pool.close());

function started(task, options = {}): Promise<{ handle }> {
  return new Promise((resolve) => {
    const handle = pool.run(task, { seconds: 1000, ...options, onStart: () => resolve({ handle }) });
  });
}

describe('turns', () => {
  test.each([1, 2, 3])(
    'the first search can plan for all %i threads, before they have started',
    async (threads) => {
      open(threads);
      expect((await pool.run({}).outcome).value.size).toBe(threads);
    },
  );

  test('an easy request overtakes more hard ones than a thread can hold', async () => {
    open(1);
    const hard = Array.from({ length: 40 }, () => pool.run(ENDLESS, { seconds: 1000 }));
    expect((await pool.run({ slices: 20 }).outcome).value.slices).toBe(20);
    const { queued, running } = pool.statistics();
    expect(queued + running).toBe(hard.length);
    expect(running).toBeLessThanOrEqual(17);
  });

  test('searches that were put out of a full thread still end, with all their slices', async () => {
    open(1);
    const outcomes = await Promise.all(Array.from({ length: 24 }, () => pool.run({ slices: 12 }).outcome));
    expect(outcomes.map(({ value }) => value.slices)).toEqual(Array(24).fill(12));
  });

  test('a batch goes on beside a long search and hard rows of its own', async () => {
    open(1);
    await started(ENDLESS);
    for (let i = 0; i < 3; i++) pool.run(ENDLESS, { priority: 'batch', seconds: 1000 });
    const rows = Array.from({ length: 100 }, () => pool.run({}, { priority: 'batch' }).outcome);
    expect(new Set((await Promise.all(rows)).map(({ status }) => status))).toEqual(new Set(['done']));
  });

  test('a row that sank ends while new rows keep coming', async () => {
    open(1);
    let ended = false;
    void pool.run({ slices: 50 }, { priority: 'batch' }).outcome.then(() => (ended = true));
    const feed = async () => {
      while (!ended) await pool.run({}, { priority: 'batch' }).outcome;
    };
    const feeding = Array.from({ length: 64 }, feed);
    await eventually(() => expect(ended).toBe(true));
    await Promise.all(feeding);
  });

  test('time spent paused does not count against the limit', async () => {
    open(1);
    await pool.run({}).outcome;
    const start = performance.now();
    const outcomes = await Promise.all([1, 2, 3].map(() => pool.run(ENDLESS, { seconds: 0.2 }).outcome));
    for (const { seconds } of outcomes) expect(seconds).toBeGreaterThanOrEqual(0.2);
    expect(performance.now() - start).toBeGreaterThanOrEqual(600);
  });

  test('cancelling keeps the thread', async () => {
    open(1);
    const before = await pool.run({}).outcome;
    (await started(ENDLESS)).handle.cancel();
    expect((await pool.run({}).outcome).value.threadId).toBe(before.value.threadId);
  });
});

describe('faults', () => {
  test('an error fails its task alone', async () => {
    open(1);
    expect(await pool.run({ fault: 'throw' }).outcome).toEqual({ status: 'failed', message: 'As ordered' });
    expect(pool.statistics().crashes).toBe(0);
  });

  test.each([
    ['exit', /exit/],
    ['hoard', /memory/],
  ])('a thread lost by %s blames one task, and the others end', async (fault, message) => {
    open(1);
    const { handle } = await started({ slices: 100 });
    const rows = [{}, { fault }, {}].map((task) => pool.run(task, { priority: 'batch' }).outcome);
    expect(await Promise.all([...rows, handle.outcome])).toMatchObject([
      { status: 'done' },
      { status: 'crashed', message: expect.stringMatching(message) },
      { status: 'done' },
      { status: 'done', value: { slices: 100 } },
    ]);
  });

  test('a slice that never returns is ended after its limit', async () => {
    open(1, { graceSeconds: 0.1 });
    const outcome = await pool.run({ fault: 'hang' }, { seconds: 0.01 }).outcome;
    expect(outcome).toEqual({ status: 'crashed', message: expect.stringContaining('time limit') });
    expect((await pool.run({}).outcome).status).toBe('done');
  });

  test('a last slice may overrun the limit by half, beyond the grace', async () => {
    open(1, { graceSeconds: 0.01 });
    await pool.run({}).outcome;
    const start = performance.now();
    expect((await pool.run({ fault: 'hang' }, { seconds: 1.5 }).outcome).status).toBe('crashed');
    expect(performance.now() - start).toBeGreaterThan(2200);
  });

  test('a slice that never returns is ended after cancelling', async () => {
    open(1, { graceSeconds: 0.1 });
    await pool.run({}).outcome;
    const handle = pool.run({ fault: 'hang' }, { seconds: 1000 });
    await eventually(() => expect(pool.statistics().running).toBe(1));
    handle.cancel();
    expect((await pool.run({}).outcome).status).toBe('done');
    expect(pool.statistics().crashes).toBe(1);
  });

  test('threads that cannot start give an outcome, not a loop', async () => {
    open(2, { entry: new URL('support/absent.js', import.meta.url) });
    expect((await pool.run({}).outcome).status).toBe('crashed');
  });
});

describe('executors', () => {
  const squares = ({ outputs }) => outputs.map(({ square }) => square);
  const expected = ({ outputs }) => outputs.map((_, value) => value * value);

  test('an idle thread joins a search, and the outputs keep their order', async () => {
    open(2);
    const { value } = await pool.run({ ...ENDLESS, share: { untilHelped: true } }).outcome;
    expect(new Set(value.outputs.map(({ threadId }) => threadId)).size).toBe(2);
    expect(squares(value)).toEqual(expected(value));
  });

  test('a helper leaves for other work', async () => {
    open(2);
    await pool.run({ ...ENDLESS, share: { untilHelped: true } }).outcome;
    const { handle } = await started({ slices: 100, share: {} });
    const row = await pool.run({ slices: 3 }, { priority: 'batch' }).outcome;
    expect(row.status).toBe('done');
    const { value } = await handle.outcome;
    expect(squares(value)).toHaveLength(800);
    expect(squares(value)).toEqual(expected(value));
  });

  test.each(['exit', 'throw'])('a helper that fails by %s spoils nothing', async (helperFault) => {
    open(2);
    await pool.run({ ...ENDLESS, share: { untilHelped: true } }).outcome;
    const { value } = await pool.run({ slices: 30, share: { helperFault } }).outcome;
    expect(squares(value)).toHaveLength(240);
    expect(squares(value)).toEqual(expected(value));
    expect(pool.statistics().crashes > 0).toBe(helperFault === 'exit');
  });
});
