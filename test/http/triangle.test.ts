import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TriangleAnswer, VerdictAnswer } from '../../src/answers/schemas.ts';
import { HARD, startApp, type TestApp } from '../support/app.ts';
import { expectProblem, expectTriangleOf, isProduct } from '../support/exact.ts';
import { REFERENCE } from '../support/reference.ts';

let app: TestApp;
beforeAll(async () => {
  app = await startApp({ defaultWait: 100 });
});
afterAll(() => app.close());

const get = async (path: string) => (await app.http.get(path).expect(200)).body;
const searches = () => app.metric('congruum_searches_total');

describe('GET /triangle/:n', () => {
  test('from an empty database, every n below 1000 is as PARI/GP has it', async () => {
    const reference = new Map(REFERENCE.map((row) => [`${row.n}`, row]));
    let congruent = 0;
    for (let n = 1; n < 1000; n++) {
      const answer = TriangleAnswer.parse(await (await fetch(`${app.url}/triangle/${n}`)).json());
      const scale = Array.from({ length: 31 }, (_, i) => i + 1).findLast((k) => n % (k * k) === 0);
      expect(answer).toMatchObject({ n: `${n}`, squarefree: `${n / scale ** 2}`, scale: `${scale}` });
      const row = reference.get(answer.squarefree);
      if (!row) {
        expect(answer).toMatchObject({
          verdict: 'not-congruent',
          triangle: null,
          height: null,
          smallest: null,
        });
        expect(['selmer', 'tunnell']).toContain(answer.basis);
        continue;
      }
      expectTriangleOf(answer.n, answer);
      expect(isProduct(answer.triangle.a, row.a, answer.scale), `${n}`).toBe(true);
      expect(answer.height / row.height).toBeCloseTo(1, 8);
      expect(answer).toMatchObject({ verdict: 'congruent', basis: 'triangle', smallest: true });
      if (scale === 1) congruent++;
    }
    expect(congruent).toBe(361);
  });

  test("20 is the contract's example, and a fraction scales as well", async () => {
    expect(await get('/triangle/20')).toEqual({
      ...{ n: '20', squarefree: '5', scale: '2', verdict: 'congruent', basis: 'triangle' },
      triangle: { a: '3', b: '40/3', c: '41/3' },
      progression: ['31/6', '41/6', '49/6'],
      point: { x: '25', y: '75' },
      ...{ height: 1.899482173, method: 'pythagorean', smallest: true },
      ...{ smallestBasis: 'generators', noneBelow: 1.899482173 },
    });
    const answer = await get('/triangle/4%2F6');
    expect(answer).toMatchObject({ n: '2/3', squarefree: '6', scale: '1/3', triangle: { a: '1', b: '4/3' } });
    expectTriangleOf('2/3', answer);
  });

  test('a square factor of 28 digits is found', async () => {
    const scale = 99_999_999_999_973n;
    const answer = await get(`/triangle/${6n * scale ** 2n}`);
    expect(answer).toMatchObject({ squarefree: '6', scale: `${scale}`, triangle: { a: `${3n * scale}` } });
  });

  test('a final answer can be cached and revalidated', async () => {
    const { headers, text } = await app.http.get('/triangle/1254').expect(200);
    expect(headers['cache-control']).toBe('public, max-age=31536000');
    await app.http.get('/triangle/1254').expect(200, text).expect('etag', headers.etag);
    await app.http
      .get('/triangle/1254?wait=1')
      .set('if-none-match', `"other", W/${headers.etag}`)
      .expect(304, '');
    await app.http.get('/triangle/5016').set('if-none-match', headers.etag).expect(200);
    expect(await app.metric('congruum_cache_hits_total{source="memory"}')).toBeGreaterThan(0);
  });

  test('a search that reaches its limit says so, and only a higher limit searches again', async () => {
    const before = await searches();
    const { body, headers } = await app.http.get(`/triangle/${HARD[0]}?timeLimit=0.2`).expect(200);
    expect(body).toMatchObject({
      verdict: 'congruent',
      basis: 'theorem',
      triangle: null,
      searched: { timeLimit: 0.2 },
    });
    expect([headers.etag, headers['cache-control']]).toEqual([undefined, 'no-store']);
    expect(await get(`/triangle/${HARD[0]}?timeLimit=0.1`)).toEqual(body);
    expect(await searches()).toBe(before + 1);
    expect((await get(`/triangle/${HARD[0]}?timeLimit=0.3`)).searched.timeLimit).toBe(0.3);
    expect(await searches()).toBe(before + 2);
  });

  test('it says what limit a Heegner point would need', async () => {
    const { searched } = await get('/triangle/999999999989?timeLimit=0.3');
    expect(searched.secondsNeeded).toBeGreaterThan(0.3);
    expect(searched.methods).not.toContain('heegner');
  });

  test('and so does that method alone', async () => {
    const { searched } = await get('/triangle/999999999989?timeLimit=0.3&method=heegner');
    expect(searched.secondsNeeded).toBeGreaterThan(60);
  });
});

describe('?method=', () => {
  test('an exhausted method neither blocks nor hides the default search', async () => {
    const exhausted = await get('/triangle/1093?method=direct&bound=20');
    expect(exhausted).toMatchObject({ triangle: null, searched: { methods: ['direct'], bound: 20 } });
    expect((await get('/triangle/1093')).height).toBeCloseTo(113.135, 3);
    expect(await get('/triangle/1093?method=direct&bound=20')).toMatchObject({
      triangle: null,
      basis: 'triangle',
    });
  });

  test("a method's own triangle is kept, with its witness, beside the smallest", async () => {
    const own = await get('/triangle/29274?method=pythagorean');
    expect(own).toMatchObject({ method: 'pythagorean', witness: expect.any(Object) });
    const best = await get('/triangle/29274');
    expect(best.smallest).toBe(true);
    expect(best.height).toBeLessThanOrEqual(own.height);
    const before = await searches();
    const scaled = await get('/triangle/117096?method=pythagorean');
    expectTriangleOf('117096', scaled);
    expect([scaled.height, scaled.witness, await searches()]).toEqual([own.height, own.witness, before]);
  });

  test('a method that does not apply says why, and leaves no job', async () => {
    const { jobs } = await get('/jobs');
    expectProblem(
      await app.http.get('/triangle/6?method=hartley&wait=0'),
      422,
      'method-not-applicable',
      /two squares/,
    );
    expect((await get('/jobs')).jobs).toEqual(jobs);
  });
});

describe('typed numbers', () => {
  test.each([
    ...['157', '0157', '+157', '157.0', ' 157 '].map((typed) => [typed, '157']),
    ['1,254', '1254'],
    ...[...",  \u00a0\u2009\u202f_'."].map((mark) => [['1', '000', '001'].join(mark), '1000001']),
    ['5/4', '5/4'],
  ])('%j is %s', async (typed, n) => {
    for (const route of ['triangle', 'congruent'])
      expect((await get(`/${route}/${encodeURIComponent(typed)}`)).n).toBe(n);
  });

  test.each([
    ['1.000', 'ambiguous-number', /1000 if .* 1 if/],
    ['1.254', 'ambiguous-number', /1254 if .* 627\/500/],
    ['0.125', 'decimal-number', /fraction/],
    ['1.00E+06', 'scientific-notation', /spreadsheet/],
    ['0', 'not-positive', /zero/],
    ['-6', 'not-positive', /positive/],
    ['six', 'not-a-number', /not a number/],
    ['', 'not-a-number', /No number/],
    ['1%2F0', 'zero-denominator', /denominator/],
    ['5%', 'invalid-url', /%25/],
  ])('%j is refused as %s', async (typed, code, detail) => {
    for (const route of ['triangle', 'triangles', 'curve', 'congruent']) {
      expectProblem(await app.http.get(`/${route}/${typed}`), 400, code, detail);
    }
  });

  test.each([31, 101, 10_000, 50_000])('%i digits are too many', async (digits) => {
    const code = digits > 16_000 ? 'request-too-long' : 'too-many-digits';
    expectProblem(await app.http.get(`/triangle/${'7'.repeat(digits)}`), 400, code, /digits/);
  });

  test.each([
    ...['wait=-1', 'wait=301', 'wait=', 'wait=1&wait=2', 'timeLimit=0', 'timeLimit=soon', 'bound=5'],
    ...['method=guess', 'method=direct&bound=1.5', 'method=direct&bound=1e30'],
  ])('?%s is refused', async (query) => {
    const name = query.split('&').at(-1).split('=')[0];
    expectProblem(await app.http.get(`/triangle/6?${query}`), 400, 'invalid-request', name);
  });
});

describe('GET /congruent/:n', () => {
  test.each([
    ['3', 'not-congruent', 'selmer'],
    ['719057', 'not-congruent', 'tunnell'],
    ['999983', 'congruent', 'theorem'],
    ['957937', 'conjecturally-congruent', 'tunnell'],
    ['1000005', 'congruent', 'theorem'],
    ['1041516694470', 'conjecturally-congruent', 'parity'],
  ])('%s is %s by %s', async (n, verdict, basis) => {
    const { body, headers } = await app.http.get(`/congruent/${n}?wait=0`).expect(200);
    expect(VerdictAnswer.parse(body)).toMatchObject({ verdict, basis });
    expect('etag' in headers).toBe(!verdict.startsWith('conj'));
  });

  test('a number near 10¹² is counted on a thread, once', async () => {
    const before = await searches();
    const answer = await get('/congruent/1000000000121');
    expect(answer).toMatchObject({ verdict: 'not-congruent', basis: 'tunnell' });
    expect(await get('/congruent/1000000000121?wait=0')).toEqual(answer);
    expect(await searches()).toBe(before + 1);
  });

  test('a triangle becomes the basis once it is found', async () => {
    expect((await get('/congruent/9973')).basis).toBe('theorem');
    await get('/triangle/9973');
    expect((await get('/congruent/9973')).basis).toBe('triangle');
  });

  test('what cannot be counted in time is unknown, and no job', async () => {
    // mn(m² − n²) is an area, so no descent can rule it out.
    const [m, n] = [3_000_002n, 1_000_003n];
    const area = m * n * (m * m - n * n);
    const answer = await get(`/congruent/${area}?wait=0.5`);
    expect(BigInt(answer.squarefree) % 8n).toBeLessThan(4n);
    expect(answer).toMatchObject({ verdict: 'unknown', basis: null });
  });
});

test('a miss is counted once, and so is a hit', async () => {
  const fresh = await startApp();
  try {
    await fresh.http.get('/triangle/157?wait=60').expect(200);
    await fresh.http.get('/triangle/628?wait=60').expect(200);
    expect(await fresh.metric('congruum_cache_misses_total')).toBe(1);
    expect(await fresh.metric('congruum_cache_hits_total{source="store"}')).toBe(1);
  } finally {
    await fresh.close();
  }
});
