import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { readSheet } from 'read-excel-file/universal';
import { expect, test } from 'vitest';
import { decimalOf } from '../../src/formats/decimal.ts';
import { readClaims } from '../../src/formats/tables/read-claims.ts';
import { workbookBytes } from '../../src/formats/tables/write-workbook.ts';

test('a decimal has twelve digits of the quotient, however long the fraction', () => {
  const whole = fc.bigInt({ min: 1n, max: 10n ** 40n });
  fc.assert(
    fc.property(whole, whole, fc.nat(2000), (num, den, power) => {
      const factor = 7n ** BigInt(power);
      const value = decimalOf(`${num * factor}/${den * factor}`)!;
      expect(Math.abs((value * Number(den)) / Number(num) - 1)).toBeLessThan(6e-12);
    }),
  );
  expect(['6', '1/8', '9'.repeat(400), `1/${'9'.repeat(400)}`].map(decimalOf)).toEqual([
    6,
    0.125,
    null,
    null,
  ]);
});

test('a number too long for a cell is left out with a note, and never cut', async () => {
  const longest = '1'.repeat(32_767);
  async function* rows() {
    yield { cells: [longest, `${longest}1`], source: 'the source' };
  }
  expect(await readSheet(new Blob([await buffer(workbookBytes(['a', 'b'], rows()))]))).toEqual([
    ['a', 'b', 'note'],
    [longest, null, 'Too long for a cell, and left out: b. See the source.'],
  ]);
});

test('and an import refuses that row, where it skips one that has no triangle', async () => {
  const long = '1'.repeat(40_000);
  async function* rows() {
    yield { cells: ['5', long, long], source: '' };
    yield { cells: ['1', null, null], source: '' };
  }
  const entries = [];
  for await (const entry of readClaims([await buffer(workbookBytes(['n', 'a', 'b'], rows()))]))
    entries.push(entry);
  expect(entries).toMatchObject([
    { reason: expect.stringContaining('too long for a cell') },
    { empty: true },
  ]);
});

test('a workbook takes rows no faster than it is read, and none once its reader has left', async () => {
  let [taken, isClosed] = [0, false];
  async function* rows() {
    try {
      while (++taken < 20_000) yield { cells: [`${BigInt(taken + 1e6) ** 150n}`], source: '' };
    } finally {
      isClosed = true;
    }
  }
  for await (const _ of workbookBytes(['n'], rows())) {
    if (taken === 0) continue;
    await sleep(500);
    break;
  }
  await expect.poll(() => isClosed, { timeout: 20_000 }).toBe(true);
  expect(taken).toBeLessThan(3000);
});
