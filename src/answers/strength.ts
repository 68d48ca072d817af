/**
 * Counts the releases whose searches reach further than those before; 0.1.0 is 0. It is stored with each
 * record and verdict, and what weaker searches left open is tried again. Raise it by one in any release that
 * can find, prove or decide what the last could not.
 */
export const SEARCH_STRENGTH = 2;
