import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ResultPage } from '../../src/http/schemas/responses.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { expectProblem } from '../support/exact.ts';
import { REFERENCE } from '../support/reference.ts';

const LONG = ['100000000000000000000000000379', '99999999999999999999999999947'];

let app: TestApp;
beforeAll(async () => {
  app = await startApp({ defaultWait: 100 });
  await app.ended((await app.http.post('/jobs').send({ from: '1', to: '200' })).body.id);
  for (const n of ['9533', ...LONG]) await app.http.get(`/triangle/${n}`).expect(200);
});
afterAll(() => app.close());

const page = async (query: string, from = app) =>
  ResultPage.parse((await from.http.get(`/results?${query}`).expect(200)).body);
const numbers = async (query: string) => (await page(query)).results.map(({ n }) => n);
const upload = (to: TestApp, type: string, text: string) => to.http.post('/results').type(type).send(text);

async function emptyApp(overrides = {}) {
  const empty = await startApp({ threads: 1, defaultWait: 100, ...overrides });
  onTestFinished(() => empty.close());
  return empty;
}

test('pages follow each other in numeric order, to 30 digits', async () => {
  const seen = [];
  for (let cursor = ''; cursor !== null; ) {
    const { results, nextCursor } = await page(`limit=25${cursor}`);
    seen.push(...results.map(({ n }) => BigInt(n)));
    cursor = nextCursor && `&cursor=${nextCursor}`;
  }
  expect(seen).toHaveLength(122 + 3);
  expect(seen.every((n, i) => i === 0 || seen[i - 1] < n)).toBe(true);
  expect(await numbers('from=10000')).toEqual(LONG.toReversed());
});

test('filters combine', async () => {
  const reference = (test) => REFERENCE.filter(test).map(({ n }) => `${n}`);
  expect(await numbers('from=7&to=101&verdict=congruent')).toEqual(
    reference(({ n }) => n >= 7n && n <= 101n),
  );
  expect(await numbers('minHeight=20&maxHeight=55')).toEqual(
    reference(({ n, height }) => n < 200n && height >= 20 && height <= 55),
  );
  expect(await numbers('method=heegner&from=1000')).toEqual(['9533']);
  expect((await page('from=6&to=6&fields=summary')).results).toMatchObject([
    { height: 0.888625875, triangle: null },
  ]);
  expectProblem(await app.http.get('/results?from=x&format=csv'), 400, 'not-a-number', /^from/);
  expectProblem(await app.http.get('/results?from=9&to=1'), 400, 'invalid-range');
});

test.each([
  ['csv', 'text/csv'],
  ['jsonl', 'application/x-ndjson'],
])('an export as %s, imported into an empty database, gives the same triangles', async (format, type) => {
  const response = await fetch(`${app.url}/results?format=${format}`);
  expect(response.headers.get('content-type')).toBe(`${type}; charset=utf-8`);
  const empty = await emptyApp();
  const { results } = await page('verdict=congruent&limit=1000');
  const report = {
    rows: 125,
    imported: results.length,
    skipped: 125 - results.length,
    refused: [],
    complete: true,
  };
  await upload(empty, type, await response.text()).expect(200, report);
  const essence = ({ n, triangle, height }) => [n, triangle, height];
  expect((await page('limit=1000', empty)).results.map(essence)).toEqual(results.map(essence));
});

test('an import is verified row by row, and its claims are computed again', async () => {
  const empty = await emptyApp({ maxSideDigits: 50, maxRefusals: 5 });
  const lines = [
    {
      n: '24',
      triangle: { a: '7/5', b: '240/7' },
      height: 0.1,
      smallest: true,
      verdict: 'not-congruent',
      method: 'zagier',
    },
    { n: '1', triangle: { a: '1', b: '2', c: '3' }, verdict: 'congruent' },
    { n: '157', verdict: 'not-congruent', triangle: null },
    { n: '7', triangle: { a: '3', b: '4' } },
    { triangle: { a: '3'.repeat(51), b: '4' } },
    { n: '210', triangle: { a: '12', b: '35' }, smallest: true },
  ].map((line) => JSON.stringify(line));
  const { body } = await upload(empty, 'application/x-ndjson', [...lines, '{oops'].join('\n')).expect(200);
  expect(body).toMatchObject({ rows: 7, imported: 2, skipped: 1, complete: true });
  expect(body.refused.map(({ row }) => row)).toEqual([2, 4, 5, 7]);
  expect((await page('', empty)).results).toMatchObject([
    { n: '6', verdict: 'congruent', triangle: { a: '3' }, height: 0.888625875, method: 'import' },
    { n: '210', smallest: false },
  ]);

  const best = (await empty.http.get('/triangle/210')).body;
  expect(best).toMatchObject({ smallest: true, triangle: { a: REFERENCE.find(({ n }) => n === 210n).a } });
  await upload(empty, 'text/csv', 'a,b\n12,35\n20,21\n').expect(200);
  expect((await page('from=210', empty)).results).toEqual([best]);

  const flood = await upload(empty, 'text/csv', `a,b\n${'1,2\n'.repeat(100_000)}`).expect(200);
  expect(flood.body).toMatchObject({ imported: 0, complete: false });
  expectProblem(await upload(empty, 'text/csv', 'name,age\nx,3\n'), 400, 'missing-column');
});
