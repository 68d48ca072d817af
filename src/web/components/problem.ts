import { ApiError, rememberToken } from '../api.ts';
import { button, html } from '../dom.ts';
import { headline } from './layout.ts';

const TITLES: Readonly<Record<number, string>> = {
  400: 'That cannot be answered as it stands',
  401: 'This needs the server’s token',
  422: 'That is out of reach as asked',
  429: 'Too many requests',
  503: 'The server is busy',
};

function tokenForm(retry: () => void): HTMLElement {
  const input = html('input', {
    type: 'password',
    required: true,
    pattern: ' *[!-~]+ *',
    autocomplete: 'off',
  });
  const form = html(
    'form',
    { class: 'actions' },
    html('label', { class: 'choice' }, 'Token ', input),
    html('button', { class: 'primary' }, 'Go on'),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    rememberToken(input.value.trim());
    retry();
  });
  return form;
}

/** What went wrong, in the server's own words, and a way on where there is one. */
export function problem(error: unknown, retry: () => void): HTMLElement[] {
  const { status, code } = error instanceof ApiError ? error : { status: 0, code: '' };
  const title = code === 'cancelled' ? 'Cancelled' : (TITLES[status] ?? 'Something went wrong');
  const message = headline(title, null, error instanceof Error ? error.message : `${error}`);
  message.role = 'alert';
  if (status === 401) return [message, tokenForm(retry)];
  if (status === 400 || status === 422) return [message];
  return [message, html('div', { class: 'actions' }, button('Try again', retry, { class: 'primary' }))];
}
