import type { Found } from '../answers.ts';
import { announce, button, html } from '../dom.ts';
import { FORMATS } from '../formats.ts';

/** The clipboard API is closed to a page served over plain HTTP from another machine. */
function copyBySelection(text: string): boolean {
  const focused = document.activeElement;
  const area = html('textarea', { class: 'unseen', readonly: true }, text);
  document.body.append(area);
  area.select();
  const copied = document.execCommand('copy');
  area.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return copied;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyBySelection(text);
  }
}

export function copyButtons(n: string, found: Found): HTMLElement {
  const buttons = Object.entries(FORMATS).map(([name, format]) => {
    const element = button(
      name,
      async () => {
        const copied = await copy(format(n, found));
        element.textContent = copied ? 'Copied' : 'Not copied';
        announce(copied ? `Copied as ${name}` : 'The browser refused to copy');
        setTimeout(() => element.replaceChildren(name), 1500);
      },
      { 'aria-label': `Copy as ${name}` },
    );
    return element;
  });
  return html('div', { class: 'copy' }, html('span', { class: 'note' }, 'Copy as'), ...buttons);
}
