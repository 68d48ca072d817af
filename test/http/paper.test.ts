// The paper's results over HTTP, from an empty database and within the default time limit.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startApp, type TestApp } from '../support/app.ts';
import { REFERENCE } from '../support/reference.ts';

let app: TestApp;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

async function run(method, n, query = {}) {
  const { body } = await app.http
    .get(`/triangle/${n}`)
    .query({ method, wait: 100, ...query })
    .expect(200);
  return body;
}

/** The answers for the congruent numbers below 100, but for those given. */
async function runBelow100(method, except = []) {
  const answers = [];
  for (const { n } of REFERENCE)
    if (n < 100n && !except.includes(Number(n))) answers.push(await run(method, n));
  return answers;
}

const numbersOf = (answers) => answers.map(({ n }) => Number(n));
const SECTION_1 = [5, 6, 7, 14, 15, 21, 22, 30, 34, 39, 41, 46, 65, 70, 78, 85];

describe("the paper's results", () => {
  it.each([
    [1254, 9],
    [29274, 10],
  ])('pythagorean lists the triangles of %i', async (n, count) => {
    expect((await run('pythagorean', n, { bound: 999 })).witness.triangles).toHaveLength(count);
  });

  it('direct solves the list of section 1', async () => {
    expect(numbersOf((await runBelow100('direct')).filter(({ triangle }) => triangle))).toEqual(SECTION_1);
  });

  it('factor-search solves the lists of section 6', async () => {
    const answers = await runBelow100('factor-search', SECTION_1);
    const first = answers.filter(({ n, witness }) => ['1', n].includes(witness?.d));
    const later = answers.filter((answer) => answer.triangle && !first.includes(answer));
    expect(numbersOf(first)).toEqual([13, 23, 29, 31, 37, 47, 55, 61, 71, 87, 95]);
    expect(numbersOf(later)).toEqual([38, 62, 69, 77, 86, 93, 94]);
  });

  it.each([
    ['hartley', 37, 13.565, { g: '12' }],
    ['hartley', 53, 21.585, { r0: '7', s0: '2' }],
    ['hartley', 101, 24.563, { g: '-149/141' }],
    ['hartley', 157, 54.601, { descent: { t: '-52/131' } }],
    ['hartley', 1093, 113.135, { r0: '33', s0: '2' }],
    ['quartic-descent', 79, 19.289, { r: '125', s: '52' }],
    ['quartic-descent', 101, 24.563, { r: '53', s: '397' }],
    ['zagier', 157, 54.601, { k: '-262/79' }],
    ['zagier', 7309, 121.055, { c: '78' }],
    ['isogeny-descent', 103, 37.019, { k: '100/19' }],
    ['komoto-watanabe-wada', 8662, 57.845, { d: '142', e: '61' }],
    ['split-descent', 1000001, 21.606, { a: '101', b: '9901' }],
  ])('%s solves %i', async (method, n, height, witness) => {
    const answer = await run(method, n);
    expect(answer).toMatchObject({ verdict: 'congruent', method, witness });
    expect(answer.height).toBeCloseTo(height, 3);
  });
});

describe('a method without an answer', () => {
  it('says why it does not apply', async () => {
    const { body } = await app.http.get('/triangle/127?method=hartley').expect(422);
    expect(body.detail).toMatch(/sum of two squares/);
  });

  it('ends as exhausted with its bound, and does not block the default search', async () => {
    const request = { n: '167', method: 'factor-search', bound: 50 };
    const { body: job } = await app.http.post('/jobs').send(request).expect(202);
    expect(await app.ended(job.id)).toMatchObject({
      status: 'exhausted',
      result: { triangle: null, searched: { bound: 50 } },
    });
    const { a, b } = REFERENCE.find(({ n }) => n === 167n);
    expect((await app.http.get('/triangle/167?wait=100')).body.triangle).toMatchObject({ a, b });
  });
});
