import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FORMATS } from '../../src/web/formats.ts';
import { duration, equalsDecimal, quotient } from '../../src/web/numbers.ts';

it.each([
  ['3/2', '= 1.5'],
  ['20/3', '≈ 6.666666667'],
  ['-1/8', '= −0.125'],
  ['1000', '= 1000'],
  ['99999999999/100000000000', '≈ 1'],
  [`2${'0'.repeat(5000)}/3`, '≈ 6.666666667 × 10⁴⁹⁹⁹'],
  [`1/4${'0'.repeat(400)}`, '≈ 2.5 × 10⁻⁴⁰¹'],
  [`${'6'.repeat(3000)}1/${'3'.repeat(3000)}`, '≈ 20'],
])('writes decimal %# as people read it', (exact, text) => {
  expect(equalsDecimal(exact)).toBe(text);
});

it('divides numbers too long for a double', () => {
  const positive = fc.integer({ min: 1 });
  fc.assert(
    fc.property(positive, positive, positive, (p, q, r) => {
      const zeros = '0'.repeat(500);
      expect(quotient(`${p}${zeros}/${q}`, `${r}${zeros}`) / (p / q / r)).toBeCloseTo(1, 12);
    }),
  );
});

it('gives durations in a fitting unit', () => {
  expect([0.0123, 1, 60, 300, 36_000, 864_000].map(duration)).toEqual([
    '0.012 seconds',
    '1 second',
    '60 seconds',
    '5 minutes',
    '10 hours',
    '10 days',
  ]);
});

it('writes a triangle for LaTeX, PARI/GP and Sage', () => {
  const found = { triangle: { a: '3', b: '40/3', c: '41/3' }, point: { x: '25', y: '75' } };
  expect(FORMATS.LaTeX('20', found)).toContain('b &= \\frac{40}{3} \\\\\n');
  expect(FORMATS['PARI/GP']('20', found)).toBe(
    'n = 20;\na = 3;\nb = 40/3;\nc = 41/3;\nE = ellinit([-n^2, 0]);\nP = [25, 75];\n',
  );
  expect(FORMATS.Sage('20', found)).toContain('E = EllipticCurve([-n^2, 0])\nP = E(25, 75)\n');
});
