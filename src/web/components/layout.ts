import { type Child, html } from '../dom.ts';

export type Tone = 'yes' | 'no' | 'maybe' | 'plain';

export function card(title: Child, ...children: Child[]): HTMLElement {
  return html('section', { class: 'card' }, title && html('h3', {}, title), ...children);
}

export function columns(...children: Child[]): HTMLElement {
  return html('div', { class: 'columns' }, ...children);
}

export function note(...children: Child[]): HTMLElement {
  return html('p', { class: 'note' }, ...children);
}

/** The one sentence that answers, with a badge for how sure it is, and the reasons beneath. */
export function headline(
  title: string,
  badge: readonly [Tone, string] | null,
  ...reasons: Child[]
): HTMLElement {
  const mark = badge && html('span', { class: `badge ${badge[0]}` }, badge[1]);
  return html(
    'header',
    { class: 'headline' },
    html('div', {}, html('h2', {}, title), mark),
    html('p', {}, ...reasons),
  );
}

/** Labelled figures in a row. Those without a value are left out. */
export function facts(values: Readonly<Record<string, Child>>): HTMLElement {
  const items = Object.entries(values).map(
    ([label, value]) => value && html('div', {}, html('dt', {}, label), html('dd', {}, value)),
  );
  return html('dl', { class: 'facts' }, ...items);
}

/** A formula, with its letters in italics. */
export function formula(text: string): HTMLElement {
  const pieces = text.split(/([a-zA-Z])/).map((piece, i) => (i % 2 === 1 ? html('var', {}, piece) : piece));
  return html('span', { class: 'formula' }, ...pieces);
}
