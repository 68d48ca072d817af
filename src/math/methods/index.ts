import { heegner } from './heegner.ts';
import type { Method, MethodName } from './method.ts';
import { twoDescent } from './two-descent.ts';

export const METHODS: readonly Method[] = [twoDescent, heegner];

export function methodNamed(name: MethodName): Method {
  const method = METHODS.find((each) => each.name === name);
  if (method === undefined) throw new RangeError(`There is no method named ${name}`);
  return method;
}
