import { afterAll, beforeAll, expect, test } from 'vitest';
import { startApp, type TestApp } from '../support/app.ts';
import { expectTriangleOf } from '../support/exact.ts';

let app: TestApp;
beforeAll(async () => {
  app = await startApp({ defaultWait: 110 });
});
afterAll(() => app.close());

const get = async (path: string) => (await app.http.get(path).expect(200)).body;

test.each([
  [157, 54.601],
  [997, 224.83],
])('four-descent finds the triangle of %i, of height %f', async (n, height) => {
  const answer = await get(`/triangle/${n}?method=four-descent`);
  expectTriangleOf(`${n}`, answer);
  expect(answer.height).toBeCloseTo(height, 3);
});

test.each([
  [957937, 151.775],
  [894097, 216.632],
])('%i has a triangle of height at most %f', async (n, height) => {
  const answer = await get(`/triangle/${n}`);
  expectTriangleOf(`${n}`, answer);
  expect(answer.height).toBeLessThan(height + 0.0005);
});

test.each([
  [3593, 1166.213551],
  [4481, 1157.966031],
  [5602, 994.151422],
  [9281, 1806.722851],
  [9377, 3425.956516],
  [9442, 1274.905571],
])('%i has rank 2 and regulator %f', async (n, regulator) => {
  const answer = await get(`/curve/${n}`);
  expect(answer.rank).toMatchObject({ lower: 2, upper: 2 });
  expect(answer.regulator).toBeCloseTo(regulator, 5);
});
