import type { Rational } from '../arithmetic/rational.ts';
import * as Q from '../arithmetic/rational.ts';
import type { Point } from './point.ts';

/** Legs a < b, and the hypotenuse c. The area may be any positive rational. */
export interface Triangle {
  readonly a: Rational;
  readonly b: Rational;
  readonly c: Rational;
}

const TWO = Q.of(2n);

export function area({ a, b }: Pick<Triangle, 'a' | 'b'>): Rational {
  return Q.div(Q.mul(a, b), TWO);
}

/** The exact check: positive sides, a² + b² = c² and ab/2 = n. It takes no gcd. */
export function isTriangleOfArea({ a, b, c }: Triangle, n: Rational): boolean {
  if ([a, b, c].some((side) => side.num <= 0n || side.den <= 0n)) return false;
  const legs = (a.num * b.den) ** 2n + (b.num * a.den) ** 2n;
  const den = a.den * b.den;
  return legs * c.den ** 2n === (c.num * den) ** 2n && a.num * b.num * n.den === 2n * n.num * den;
}

/** The right triangle with these positive legs, or null if its hypotenuse is irrational. */
export function triangleFromLegs(first: Rational, second: Rational): Triangle | null {
  const [a, b] = Q.compare(first, second) < 0 ? [first, second] : [second, first];
  const c = Q.sqrt({ num: (a.num * b.den) ** 2n + (b.num * a.den) ** 2n, den: 1n });
  return c && { a, b, c: Q.of(c.num, a.den * b.den) };
}

/** The triangle of a point of infinite order on y² = x³ − n²x: one leg is |y/x|. */
export function pointToTriangle(n: Rational, point: Point): Triangle {
  if (point.y.num === 0n) throw new RangeError('A point with y = 0 has no triangle');
  const leg = Q.abs(Q.div(point.y, point.x));
  const triangle = triangleFromLegs(leg, Q.div(Q.mul(TWO, n), leg));
  if (triangle === null) throw new RangeError('The point is not on the curve');
  return triangle;
}

/** x = nb/t and y = 2n²/t with t = c − a (MacLeod, section 3), which are a(a + c)/2 and ax. */
export function triangleToPoint({ a, c }: Triangle): Point {
  const x = Q.of(a.num * (a.num * c.den + c.num * a.den), 2n * a.den * a.den * c.den);
  return { x, y: Q.mul(a, x) };
}

/** Three numbers whose squares are the area apart (MacLeod, section 1). */
export function progression({ a, b, c }: Triangle): [Rational, Rational, Rational] {
  return [Q.div(Q.sub(b, a), TWO), Q.div(c, TWO), Q.div(Q.add(a, b), TWO)];
}

/** The similar triangle of scale² times the area. */
export function scaleTriangle({ a, b, c }: Triangle, scale: Rational): Triangle {
  return { a: Q.mul(a, scale), b: Q.mul(b, scale), c: Q.mul(c, scale) };
}

/** The same point on the curve of scale² · n. */
export function scalePoint({ x, y }: Point, scale: Rational): Point {
  const squared = Q.square(scale);
  return { x: Q.mul(x, squared), y: Q.mul(y, Q.mul(squared, scale)) };
}
