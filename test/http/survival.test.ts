import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { HARD, startApp, temporaryFolder, until } from '../support/app.ts';
import { startCli } from '../support/cli.ts';
import { expectProblem } from '../support/exact.ts';

function newDatabase() {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  return join(folder.path, 'test.db');
}

async function start(overrides, options = {}) {
  const app = await startApp({ threads: 1, defaultWait: 60, ...overrides }, options);
  onTestFinished(() => app.close());
  return app;
}

async function serve(db: string) {
  const cli = startCli(['serve', '--port', '0', '--threads', '1', '--db', db]);
  onTestFinished(() => cli.stop('SIGKILL'));
  const [, url] = await cli.printed(/listening on (http:\/\/[\d.:]+)/);
  const json = async (path, body?) => {
    const post = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    return (await fetch(url + path, body && post)).json();
  };
  return { ...cli, json };
}

test('after a restart, answers and jobs come from the store with no search', async () => {
  const db = newDatabase();
  const paths = [
    '/triangle/1000001',
    '/triangle/1000005',
    '/triangle/37?method=hartley',
    '/curve/1254',
    `/triangle/${HARD[0]}?timeLimit=0.1`,
  ];
  const first = await start({ db });
  const { id } = await first.ended((await first.http.post('/jobs').send({ n: '157' })).body.id);
  const answers = [];
  for (const path of [...paths, `/jobs/${id}`])
    answers.push([path, (await first.http.get(path).expect(200)).body]);
  await first.close();
  const second = await start({ db });
  for (const [path, body] of answers) await second.http.get(path).expect(200, body);
  expect(await second.metric('congruum_searches_total')).toBe(0);
});

test('a batch whose server is killed, and stopped, ends as an undisturbed one does', async () => {
  const [db, range] = [newDatabase(), { from: '1', to: '2500' }];
  let server = await serve(db);
  const { id } = await server.json('/jobs', range);
  const single = await server.json(`/triangle/${HARD[0]}?wait=0&timeLimit=2`);
  for (const [done, signal] of [
    [0, 'SIGKILL'],
    [300, 'SIGKILL'],
    [800, 'SIGTERM'],
  ]) {
    await until(async () => (await server.json(`/jobs/${id}`)).progress.counts.done >= done);
    expect((await server.stop(signal)).code).toBe(signal === 'SIGTERM' ? 0 : null);
    if (signal === 'SIGKILL') server = await serve(db);
  }
  const [resumed, calm] = [await start({ db }), await start({})];
  const calmId = (await calm.http.post('/jobs').send(range)).body.id;
  expect((await resumed.ended(id)).progress.counts).toEqual((await calm.ended(calmId)).progress.counts);
  const csv = async (app, job) => (await app.http.get(`/jobs/${job}/results?format=csv`)).text.split('\r\n');
  expect(await csv(resumed, id)).toEqual(await csv(calm, calmId));
  expect((await resumed.ended(single.id)).status).toBe('exhausted');
});

test('a job under which the server keeps dying fails, but a clean stop does not count', async () => {
  const db = newDatabase();
  const first = await start({ db, maxRestarts: 1 });
  const { id } = await first.started((await first.http.post('/jobs').send({ n: HARD[0] })).body.id);
  await first.close();
  const statuses = [];
  for (const hasDied of [false, true, false, true]) {
    if (hasDied) new Sqlite(db).exec("update jobs set status = 'running'").close();
    const app = await start({ db, maxRestarts: 1 });
    statuses.push((await app.started(id)).status);
    await app.close();
  }
  expect(statuses).toEqual(['running', 'running', 'running', 'failed']);
});

test('a crashed search is tried again; one that keeps crashing fails, and harms no other', async () => {
  const crashes = new Map([
    [5n, 2],
    [7n, Number.POSITIVE_INFINITY],
  ]);
  const crash = {
    outcome: Promise.resolve({ status: 'crashed', message: 'out of memory' }),
    cancel() {},
    raise() {},
  };
  const wrap = (runner) => ({
    ...runner,
    run(task, options) {
      const left = crashes.get(task.curve?.n) ?? 0;
      crashes.set(task.curve?.n, left - 1);
      return left > 0 ? crash : runner.run(task, options);
    },
  });
  const app = await start({}, { wrap });
  await app.http.get('/triangle/5').expect(200);
  expectProblem(await app.http.get('/triangle/7'), 500, 'search-crashed', /3 times: out of memory/);
  const submit = async (body) => app.ended((await app.http.post('/jobs').send(body)).body.id);
  expect(await submit({ n: '7' })).toMatchObject({ status: 'failed', error: { code: 'search-crashed' } });
  const batch = await submit({ from: '6', to: '14' });
  expect(batch).toMatchObject({ status: 'failed', result: { counts: { succeeded: 8, failed: 1 } } });
});

test('while the database is locked, reading goes on, writing names the cause, and a job outwaits it', async () => {
  const app = await start({});
  await app.http.get('/triangle/6').expect(200);
  const { id } = await app.started(
    (await app.http.post('/jobs').send({ n: HARD[0], timeLimit: 0.5 })).body.id,
  );
  const other = new Sqlite(app.config.db).exec('begin immediate');
  const refusals = Promise.all([
    app.http.get('/triangle/3'),
    app.http.post('/jobs').send({ from: '1', to: '9' }),
  ]);
  await app.http.get('/triangle/24').expect(200);
  for (const refusal of await refusals)
    expectProblem(refusal, 503, 'database-locked', /^The database is locked/);
  await until(async () => /locked/.test((await app.http.get(`/jobs/${id}`)).body.progress.stage));
  other.close();
  expect((await app.ended(id)).status).toBe('exhausted');
});

test('a port in use is named, and the jobs of the server that holds it are left alone', async () => {
  const app = await start({});
  const { id } = await app.started((await app.http.post('/jobs').send({ n: HARD[0] })).body.id);
  const port = Number(new URL(app.url).port);
  await expect(startApp({ port, threads: 1, db: app.config.db })).rejects.toThrow(
    `Port ${port} on 127.0.0.1 is already in use`,
  );
  expect((await app.http.get('/jobs?status=running')).body.jobs).toMatchObject([{ id }]);
});

test('finished jobs are pruned with their rows; results and unfinished jobs never are', async () => {
  const app = await start({ jobRetentionDays: 0 });
  const running = (await app.http.post('/jobs').send({ n: HARD[0] })).body;
  const { id } = (await app.http.post('/jobs').send({ numbers: Array(4500).fill('6') })).body;
  const sqlite = new Sqlite(app.config.db);
  onTestFinished(() => sqlite.close());
  await until(() => sqlite.prepare('select count(*) from jobs').pluck().get() === 1);
  expect(sqlite.prepare('select count(*) from batch_rows').pluck().get()).toBe(0);
  await app.http.get(`/jobs/${id}`).expect(404);
  await app.http.get(`/jobs/${running.id}`).expect(200);
  expect((await app.http.get('/results')).body.results).toMatchObject([{ n: '6' }]);
});
