import { button, type Child, html } from '../dom.ts';
import { counted, equalsDecimal, partsOf } from '../numbers.ts';

/** Longer runs of digits are shortened in the middle. This many fit across a phone. */
const LONGEST_RUN = 25;
const KEPT_AT_EACH_END = 11;

function isLong(exact: string): boolean {
  const { num, den = '' } = partsOf(exact);
  return Math.max(num.length, den.length) > LONGEST_RUN;
}

function shorten(digits: string): string {
  return digits.length > LONGEST_RUN
    ? `${digits.slice(0, KEPT_AT_EACH_END)}…${digits.slice(-KEPT_AT_EACH_END)}`
    : digits;
}

/** A stacked fraction, or an integer. */
export function fraction(exact: string, inFull = false): HTMLElement {
  const { negative, num, den } = partsOf(exact);
  const run = (digits: string): HTMLElement => html('span', {}, inFull ? digits : shorten(digits));
  const body = den
    ? html('span', { class: 'stack' }, run(num), html('span', { class: 'unseen' }, '/'), run(den))
    : run(num);
  return html('span', { class: inFull ? 'fraction in-full' : 'fraction' }, negative && '−', body);
}

function describe(exact: string): string {
  const { num, den } = partsOf(exact);
  if (num.length + (den?.length ?? 0) < 10) return den ? equalsDecimal(exact) : '';
  const digits = den
    ? `${num.length.toLocaleString('en')} over ${counted(den.length, 'digit')}`
    : counted(num.length, 'digit');
  return den || isLong(exact) ? `${equalsDecimal(exact)} (${digits})` : digits;
}

/** A number with its decimal value, its length, and a way to see every digit. */
export function exactValue(exact: string): HTMLElement {
  let shown = fraction(exact);
  const toggle = button(
    'Expand',
    () => {
      const expand = toggle.ariaExpanded !== 'true';
      const next = fraction(exact, expand);
      shown.replaceWith(next);
      shown = next;
      toggle.ariaExpanded = `${expand}`;
      toggle.textContent = expand ? 'Shorten' : 'Expand';
    },
    { class: 'link', 'aria-expanded': 'false' },
  );
  return html(
    'div',
    { class: exact.length > LONGEST_RUN ? 'exact long' : 'exact' },
    shown,
    html('span', { class: 'note' }, describe(exact), ' ', isLong(exact) && toggle),
  );
}

/** Rows of the form "a = 20/3". A row of a, b or c takes that side's colour. */
export function equations(values: Readonly<Record<string, string>>): HTMLElement {
  const rows = Object.entries(values).flatMap(([name, exact]): Child[] => [
    html('dt', {}, html('var', { class: `side-${name}` }, name), ' ='),
    html('dd', { 'data-name': name }, exactValue(exact)),
  ]);
  return html('dl', { class: 'equations' }, ...rows);
}
