import type { Found } from '../answers.ts';
import { type Child, html } from '../dom.ts';
import { triangleFigure } from '../figures/triangle.ts';
import { copyButtons } from './copy.ts';
import { equations } from './exact.ts';
import { card, columns } from './layout.ts';

/** A triangle's picture beside its sides. */
export function triangleCard(title: Child, n: string, found: Found, ...below: Child[]): HTMLElement {
  const { a, b, c } = found.triangle;
  const sides = html('div', { class: 'rows sides' }, equations({ a, b, c }), copyButtons(n, found));
  return card(title, columns(triangleFigure(found.triangle, n), sides), ...below);
}
