import { direct } from './direct.ts';
import { factorSearch } from './factor-search.ts';
import { fourDescent } from './four-descent.ts';
import { hartley } from './hartley.ts';
import { heegner } from './heegner.ts';
import { isogenyDescent } from './isogeny-descent.ts';
import { komotoWatanabeWada } from './komoto-watanabe-wada.ts';
import type { Method, MethodName } from './method.ts';
import { pythagorean } from './pythagorean.ts';
import { quarticDescent } from './quartic-descent.ts';
import { splitDescent } from './split-descent.ts';
import { twoDescent } from './two-descent.ts';
import { zagier } from './zagier.ts';

export const METHODS: readonly Method[] = [
  pythagorean,
  direct,
  hartley,
  factorSearch,
  quarticDescent,
  zagier,
  isogenyDescent,
  komotoWatanabeWada,
  splitDescent,
  twoDescent,
  heegner,
  fourDescent,
];

export function methodNamed(name: MethodName): Method {
  const method = METHODS.find((each) => each.name === name);
  if (method === undefined) throw new RangeError(`There is no method named ${name}`);
  return method;
}
