import { quotient } from '../numbers.ts';
import { frame, label, letter, line, type Position } from './frame.ts';

const SIZE: Position = [420, 260];
const SIDE = 236;
const [LEFT, FLOOR] = [(SIZE[0] - SIDE) / 2, 248];
/** A band narrower than this has no room for a letter. */
const NARROWEST_LABELLED = 15;

/** Three squares to scale, in one corner. Each band between two of them has area n. */
export function squaresFigure(progression: readonly [string, string, string]): SVGSVGElement {
  const [small = 0, middle = 0] = progression.map((side) => SIDE * quotient(side, progression[2]));
  const corner = (side: number): Position[] => [
    [LEFT, FLOOR - side],
    [LEFT + side, FLOOR - side],
    [LEFT + side, FLOOR],
  ];
  const band = (style: string, inner: number, outer: number): (SVGElement | false)[] => {
    const edge = corner(outer);
    const centre = (inner + outer) / 2;
    return [
      line(`band ${style}`, ...edge, ...corner(inner).reverse(), ...edge.slice(0, 1)),
      outer - inner > NARROWEST_LABELLED &&
        label(style, [LEFT + centre, FLOOR - centre + 5], 'middle', letter('n')),
    ];
  };
  return frame(
    'Three nested squares, to scale. Each band between two of them has area n',
    SIZE,
    ...band('side-c', 0, small).slice(0, 1),
    small > 2 * NARROWEST_LABELLED &&
      label('side-c', [LEFT + small / 2, FLOOR - small / 2 + 5], 'middle', letter('r'), '²'),
    ...band('side-b', small, middle),
    ...band('side-a', middle, SIDE),
  );
}
