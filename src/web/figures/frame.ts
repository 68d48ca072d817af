import { type Child, svg } from '../dom.ts';

export type Position = readonly [x: number, y: number];

export function frame(description: string, [width, height]: Position, ...children: Child[]): SVGSVGElement {
  return svg(
    'svg',
    { class: 'figure', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': description },
    ...children,
  );
}

export function line(style: string, ...positions: Position[]): SVGPolylineElement {
  return svg('polyline', {
    class: style,
    points: positions.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join(' '),
  });
}

export function label(
  style: string,
  [x, y]: Position,
  anchor: 'start' | 'middle' | 'end',
  ...text: Child[]
): SVGTextElement {
  return svg('text', { class: style, x, y, 'text-anchor': anchor }, ...text);
}

export function letter(name: string): SVGTSpanElement {
  return svg('tspan', { class: 'letter' }, name);
}
