import type { WitnessValue } from '../answers.ts';
import { html } from '../dom.ts';
import { exactValue } from './exact.ts';

const LONGEST_INLINE = 90;

function isList(value: WitnessValue): value is readonly WitnessValue[] {
  return Array.isArray(value);
}

/** A value on one line, or null if it is nested too deeply or too long for that. */
function inline(value: WitnessValue): string | null {
  if (value === null || typeof value !== 'object') return `${value}`;
  const pieces = Object.entries(value).map(([name, item]) => {
    const text = inline(item);
    return text === null || isList(value) ? text : `${name} = ${text}`;
  });
  const line = `(${pieces.join(', ')})`;
  return pieces.includes(null) || line.length > LONGEST_INLINE ? null : line;
}

function part(value: WitnessValue): HTMLElement {
  if (typeof value === 'string' && /^-?\d+(\/\d+)?$/.test(value)) return exactValue(value);
  const line = inline(value);
  return line === null ? working(value) : html('span', {}, line.replace(/-(?=\d)/g, '−'));
}

/** A method's witness, whatever its letters and however it nests. */
export function working(value: WitnessValue): HTMLElement {
  if (isList(value))
    return html('ol', { class: 'working' }, ...value.map((item) => html('li', {}, part(item))));
  const rows = Object.entries(value ?? {}).flatMap(([name, item]) => [
    html('dt', {}, name.length > 2 ? name.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ') : html('var', {}, name)),
    html('dd', {}, part(item)),
  ]);
  return html('dl', { class: 'working' }, ...rows);
}
