import { problem } from './components/problem.ts';
import { byId, fill, html } from './dom.ts';
import { showQuestion, startQuestion } from './question.ts';
import { Screen } from './screen.ts';
import { currentState, navigate, type State, urlOf } from './state.ts';
import { showCurve } from './views/curve.ts';
import { showEvidence } from './views/evidence.ts';
import { showHeights } from './views/heights.ts';
import { showHome } from './views/home.ts';
import { showTriangle } from './views/triangle.ts';
import { showTriangles } from './views/triangles.ts';

const TABS = {
  triangle: { label: 'Triangle', show: showTriangle },
  triangles: { label: 'More triangles', show: showTriangles },
  curve: { label: 'Rank', show: showCurve },
  evidence: { label: 'Evidence', show: showEvidence },
} as const;

const tabBar = byId('tabs', HTMLElement);
// The links are kept from one state to the next, so that the keyboard's focus stays on them.
const tabLinks = Object.entries(TABS).map(([view, { label }]) => ({
  view: view as keyof typeof TABS,
  link: html('a', {}, label),
}));
let screen: Screen | undefined;

function showTabs({ n, view }: State): void {
  tabBar.hidden = n === undefined || view === 'heights';
  for (const tab of tabLinks) {
    tab.link.href = urlOf({ n, view: tab.view });
    tab.link.ariaCurrent = tab.view === view ? 'page' : null;
  }
}

async function render(): Promise<void> {
  const state = currentState();
  const { n, view } = state;
  screen?.close();
  const next = new Screen();
  screen = next;
  document.title = [view === 'heights' ? 'Heights' : n, 'Congruum'].filter(Boolean).join(' · ');
  showQuestion(state);
  showTabs(state);
  try {
    if (view === 'heights') await showHeights(next);
    else if (n === undefined) showHome(next);
    else await TABS[view].show(next, n, state);
  } catch (error) {
    next.show(...problem(error, () => void render()));
  }
}

/** Follows a plain click on a link to this page without loading it again. */
function followLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  if (
    link?.pathname !== location.pathname ||
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey ||
    event.altKey
  )
    return;
  event.preventDefault();
  navigate(link.href);
}

fill(tabBar, ...tabLinks.map(({ link }) => link));
addEventListener('click', followLink);
addEventListener('popstate', () => void render());
// Without the list of methods the page still works, with the automatic one.
startQuestion().catch(console.warn);
void render();
