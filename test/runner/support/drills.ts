import { threadId } from 'node:worker_threads';
import { takeTurns } from '../../../src/runner/thread/turns.ts';

// A thread's entry with tasks that misbehave to order, in place of the mathematics.

const cell = new Int32Array(new SharedArrayBuffer(4));
const block = (milliseconds) => Atomics.wait(cell, 0, 0, milliseconds);

function misbehave(fault) {
  if (fault === 'exit') process.exit(1);
  if (fault === 'throw') throw new RangeError('As ordered');
  if (fault === 'hang') for (;;) block(10);
  const hoard = [];
  while (fault === 'hoard') hoard.push(new Array(1e5).fill(hoard.length));
}

const square = {
  name: 'square',
  run({ value, leader, helperFault }) {
    block(2);
    if (threadId !== leader) misbehave(helperFault);
    return { square: value * value, threadId };
  },
};

function* perform(task, budget) {
  const progress = { method: null, stage: 'drill', fraction: 0 };
  const outputs = [];
  const { size } = budget.executor;
  let slices = 0;
  for (; slices < (task.slices ?? 0) && budget.secondsLeft() > 0; slices++) {
    if (task.share) {
      const inputs = Array.from({ length: 8 }, (_, i) => ({
        ...task.share,
        value: 8 * slices + i,
        leader: threadId,
      }));
      outputs.push(...budget.executor.map(square, inputs));
      if (task.share.untilHelped && outputs.some((output) => output.threadId !== threadId)) break;
    } else block(2);
    yield progress;
  }
  misbehave(task.fault);
  return { slices, outputs, threadId, size };
}

export default takeTurns(perform, [square]);
