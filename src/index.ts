// The library. It opens no database, port or thread. docs/library.md is its manual.

export { pointToTriangle, triangleToPoint, verify } from './library/convert.ts';
export { findTriangle, verdict } from './library/search.ts';
export type {
  Claim,
  Exact,
  FindOptions,
  Point,
  SearchOptions,
  Triangle,
  TriangleResult,
  Typed,
  VerdictResult,
  Verification,
} from './library/types.ts';
export type { Progress } from './math/effort.ts';
export type { MethodName } from './math/methods/method.ts';
export { NumberError, type NumberErrorCode } from './math/read-number.ts';
