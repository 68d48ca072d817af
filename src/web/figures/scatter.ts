import { html, svg } from '../dom.ts';
import { powerOfTen, real } from '../numbers.ts';
import { navigate, urlOf } from '../state.ts';
import { frame, label, letter, line, type Position } from './frame.ts';

export interface Dot {
  readonly n: string;
  readonly height: number;
}

const MARGIN = { left: 48, right: 20, top: 28, bottom: 44 };
/** How near, in the figure's units, the pointer must come to pick a dot. */
const REACH = 18;
const MOST_TICKS = 8;

/** A logarithmic axis over whole powers of ten. */
function axis(values: readonly number[], from: number, to: number) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  const place = (value: number): number => from + ((to - from) * (Math.log10(value) - low)) / (high - low);
  const step = Math.ceil((high - low) / MOST_TICKS);
  const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => low + i * step);
  return {
    place,
    ticks: ticks.map((power) => ({
      at: place(10 ** power),
      text: power < 4 ? `${10 ** power}` : powerOfTen(power),
    })),
  };
}

/** Height against n, on logarithmic axes. A click on a dot opens its triangle. */
export function scatterFigure(dots: readonly Dot[], width: number): HTMLElement {
  const size: Position = [width, Math.max(320, width * 0.45)];
  const [right, floor] = [size[0] - MARGIN.right, size[1] - MARGIN.bottom];
  const across = axis(
    dots.map(({ n }) => Number(n)),
    MARGIN.left,
    right,
  );
  const up = axis(
    dots.map(({ height }) => height),
    floor,
    MARGIN.top,
  );
  const placed = dots.map((dot) => ({ ...dot, x: across.place(Number(dot.n)), y: up.place(dot.height) }));
  const ring = svg('circle', { class: 'ring', r: 0 });
  const figure = frame(
    `Height against n for ${dots.length} stored numbers`,
    size,
    ...across.ticks.flatMap(({ at, text }) => [
      line('grid', [at, MARGIN.top], [at, floor]),
      label('tick', [at, floor + 18], 'middle', text),
    ]),
    ...up.ticks.flatMap(({ at, text }) => [
      line('grid', [MARGIN.left, at], [right, at]),
      label('tick', [MARGIN.left - 8, at + 4], 'end', text),
    ]),
    label('quiet', [(MARGIN.left + right) / 2, size[1] - 4], 'middle', letter('n')),
    label('quiet', [4, 14], 'start', 'height'),
    ...placed.map(({ n, x, y }) =>
      svg('circle', {
        class: `dot ${BigInt(n) % 8n > 4n ? 'side-b' : 'side-a'}`,
        cx: x,
        cy: y,
        r: dots.length > 1000 ? 2 : 3.5,
      }),
    ),
    ring,
  );
  const hint = 'Point at a dot to read it; click to open it.';
  const caption = html('figcaption', { class: 'note' }, hint);
  const pick = (event: MouseEvent): Dot | undefined => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      figure.getScreenCTM()?.inverse(),
    );
    const distances = placed.map((dot) => Math.hypot(dot.x - x, dot.y - y));
    const dot = placed[distances.indexOf(Math.min(REACH, ...distances))];
    for (const [name, value] of Object.entries({ cx: dot?.x ?? 0, cy: dot?.y ?? 0, r: dot ? 7 : 0 }))
      ring.setAttribute(name, `${value}`);
    figure.classList.toggle('picking', dot !== undefined);
    caption.textContent = dot ? `n = ${dot.n}, height ${real(dot.height)}` : hint;
    return dot;
  };
  figure.addEventListener('pointermove', pick);
  figure.addEventListener('click', (event) => {
    const dot = pick(event);
    if (dot) navigate(urlOf({ n: dot.n }));
  });
  figure.classList.add('wide');
  return html('figure', {}, figure, caption);
}
