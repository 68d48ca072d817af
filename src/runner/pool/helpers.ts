// Decides which idle threads help which search.

import type { Activity, ThreadSlot } from './thread-slot.ts';

/** Spreads the threads without work evenly over the searches that want help. `unstarted` more could be had. */
export function assignHelpers(
  slots: readonly ThreadSlot[],
  unstarted: number,
  join: (helper: ThreadSlot, leader: ThreadSlot) => void,
): void {
  const working = slots.filter(({ activity }) => activity.type === 'working');
  const helpersOf = new Map(
    working.filter((slot) => slot.wantsHelp).map((slot) => [slot, [] as ThreadSlot[]]),
  );
  for (const slot of slots) {
    if (slot.activity.type !== 'helping' || slot.pausing) continue;
    const helpers = helpersOf.get(slot.activity.leader);
    if (helpers) helpers.push(slot);
    else slot.pause();
  }
  const bySize = (): [ThreadSlot, ThreadSlot[]][] =>
    [...helpersOf].sort(([, a], [, b]) => a.length - b.length);
  for (const slot of slots) {
    const [smallest] = slot.activity.type === 'idle' ? bySize() : [];
    if (!smallest) continue;
    smallest[1].push(slot);
    join(slot, smallest[0]);
  }
  const sizes = bySize().map(([, helpers]) => helpers);
  const [smallest, largest] = [sizes[0] ?? [], sizes.at(-1) ?? []];
  if (largest.length > smallest.length + 1 && !slots.some((slot) => slot.pausing)) largest.pop()?.pause();

  // A search that has not asked for help yet can expect the idle threads. It plans its time at once, so threads
  // that have yet to start count too.
  const count = (type: Activity['type']): number =>
    slots.filter(({ activity }) => activity.type === type).length;
  const coming = Math.floor((unstarted + count('booting')) / Math.max(1, working.length));
  for (const slot of slots) {
    const spare = helpersOf.get(slot)?.length ?? count('idle') - (working.includes(slot) ? 0 : 1);
    slot.thread.setSpare(Math.max(0, spare + coming));
  }
}
