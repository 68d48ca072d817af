import { CHORES } from '../../math/chores.ts';
import { perform } from '../work/perform.ts';
import { takeTurns } from './turns.ts';

export default takeTurns(perform, CHORES);
