import type { TrianglesAnswer } from '../answers.ts';
import { exhaustedCard } from '../components/exhausted.ts';
import { headline } from '../components/layout.ts';
import { triangleCard } from '../components/triangle-card.ts';
import { verdictHeadline } from '../components/verdict.ts';
import { html } from '../dom.ts';
import { counted, real } from '../numbers.ts';
import type { Screen } from '../screen.ts';
import { type State, urlOf } from '../state.ts';

const FIRST_COUNT = 3;
const COUNT_STEP = 5;

export async function showTriangles(screen: Screen, n: string, state: State): Promise<void> {
  const answer = await screen.ask<TrianglesAnswer>('triangles', n, {
    count: state.count ?? FIRST_COUNT,
    timeLimit: state.timeLimit,
  });
  const { triangles, complete, searched } = answer;
  if (triangles.length === 0)
    return screen.show(
      verdictHeadline(answer),
      searched && exhaustedCard('No triangle found yet', searched, state),
    );
  const more = urlOf({ ...state, count: `${triangles.length + COUNT_STEP}` });
  screen.show(
    headline(
      `${counted(triangles.length, 'triangle')} of area ${answer.n}`,
      complete ? ['yes', 'None missing'] : ['maybe', 'Some may be missing'],
      'One triangle leads to infinitely many. ',
      complete
        ? 'These are the smallest, in order of height, by proof.'
        : 'These are the smallest that the known generators give.',
    ),
    searched && exhaustedCard('There may be more generators', searched, state),
    ...triangles.map((found, i) => triangleCard(`${i + 1}. Height ${real(found.height)}`, answer.n, found)),
    html('div', { class: 'actions' }, html('a', { class: 'button', href: more }, `Show ${COUNT_STEP} more`)),
  );
}
