import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/progress.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => vi.useRealTimers());

function shown(screen, options) {
  const written = [];
  const line = new ProgressLine({ ...screen, write: (text) => written.push(text) }, options);
  vi.advanceTimersByTime(6000);
  for (const fraction of [0.5, 0.6]) line.show({ method: 'heegner', stage: 'summing', fraction, seconds: 6 });
  line.clear();
  return written;
}

test('a terminal gets a bar that fits, and is left clean', () => {
  expect(shown({ isTTY: true, columns: 43 }, { quiet: false, logs: false })).toEqual([
    `\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)} 50%  6 s, heegner`,
    '\r\x1b[K',
  ]);
});

test('a log gets plain lines, and only when they are wanted', () => {
  expect(shown({}, { quiet: false, logs: true })).toEqual(['50%  6 s, heegner: summing\n']);
  expect(shown({}, { quiet: false, logs: false })).toEqual([]);
  expect(shown({ isTTY: true }, { quiet: true, logs: true })).toEqual([]);
});
