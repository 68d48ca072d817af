import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/progress.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => vi.useRealTimers());

function shown(screen, options, more = { counts: { done: 5, total: 10 } }) {
  const written = [];
  const line = new ProgressLine({ ...screen, write: (text) => written.push(text) }, options);
  vi.advanceTimersByTime(6000);
  for (const fraction of [0.5, 0.6])
    line.show({ method: 'heegner', stage: 'summing', fraction, seconds: 6, ...more });
  line.clear();
  return written;
}

test('a terminal gets a bar that fits, and is left clean', () => {
  expect(shown({ isTTY: true, columns: 40 }, { quiet: false, logs: false })).toEqual([
    `\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)} 50%  6 s, 5 of`,
    '\r\x1b[K',
  ]);
});

test('a search shows its verdict and plain words, and no bar', () => {
  expect(shown({ isTTY: true }, { quiet: false, logs: false }, { verdict: 'congruent' })[0]).toBe(
    '\r\x1b[K6 s  Congruent. Computing the triangle from a formula…',
  );
});

test('a Heegner point shows its pass, and the share of that step', () => {
  const stage = 'pass 2: summing the points of 26442 classes to 29707 bits';
  expect(shown({ isTTY: true }, { quiet: false, logs: false }, { verdict: 'congruent', stage })[0]).toMatch(
    /… pass 2: summing 50%$/,
  );
});

test('a log gets plain lines, and only when they are wanted', () => {
  expect(shown({}, { quiet: false, logs: true })).toEqual(['50%  6 s, 5 of 10\n']);
  expect(shown({}, { quiet: false, logs: false })).toEqual([]);
  expect(shown({ isTTY: true }, { quiet: true, logs: true })).toEqual([]);
});
