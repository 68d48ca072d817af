import { runningSeconds } from '../clock.ts';
import type { Handle, Outcome, Runner, RunnerStatistics, RunOptions } from '../runner.ts';
import { ScheduledTask } from '../scheduled-task.ts';
import type { Output, Task, TaskKind } from '../task.ts';
import type { Report } from '../thread/protocol.ts';
import { assignHelpers } from './helpers.ts';
import { PendingTasks } from './pending-tasks.ts';
import { PRIORITY_CLASSES, quantumOf } from './policy.ts';
import { Thread, type ThreadOptions } from './thread.ts';
import { type SlotWork, ThreadSlot } from './thread-slot.ts';

export interface PoolOptions extends ThreadOptions {
  /** Threads start as they are needed, up to this many. */
  readonly threads: number;
  /** How many of them may work on batches. All, unless given. */
  readonly batchThreads?: number;
  /** How long a cancelled task may keep its thread. An overdue one gets five times as long, and more. */
  readonly graceSeconds?: number;
  readonly warn?: ((message: string) => void) | undefined;
}

/** A point that is found at the last moment is still checked and written out, in up to this share of the limit. */
const FINISHING_SHARE = 0.5;

/** Runs tasks on threads, in turns. `policy.ts` says whose turn it is. */
export class Pool implements Runner {
  readonly #options: PoolOptions;
  readonly #pending = new PendingTasks();
  readonly #open = new Set<ScheduledTask>();
  readonly #watchdog = setInterval(() => this.#killStuckThreads(), 250).unref();
  #slots: ThreadSlot[] = [];
  #lastId = 0;
  #crashes = 0;
  #closed = false;
  #dispatchDue = false;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** Starts the first thread before any task needs it. */
  warmUp(): void {
    if (this.#slots.length === 0) this.#addSlot();
  }

  run<Kind extends TaskKind>(
    task: Task<Kind> & { readonly kind: Kind },
    options: RunOptions = {},
  ): Handle<Output<Kind>> {
    // Ids travel in 32-bit cells, where 0 means none.
    this.#lastId = (this.#lastId % (2 ** 31 - 1)) + 1;
    const scheduled = new ScheduledTask(this.#lastId, task as unknown as Task, options);
    if (this.#closed) scheduled.settle({ status: 'cancelled' });
    else {
      this.#open.add(scheduled);
      this.#enqueue(scheduled);
    }
    return {
      outcome: scheduled.outcome as Promise<Outcome<Output<Kind>>>,
      cancel: () => this.#cancel(scheduled),
      raise: (change) => {
        const waiting = this.#pending.remove(scheduled);
        scheduled.raise(change);
        if (waiting) this.#enqueue(scheduled);
        else this.#slotAtWorkOn(scheduled)?.pause();
      },
    };
  }

  statistics(): RunnerStatistics {
    const queued = PRIORITY_CLASSES.reduce(
      (total, priorityClass) => total + this.#pending.count(priorityClass),
      0,
    );
    return {
      threads: this.#options.threads,
      queued,
      running: this.#open.size - queued,
      crashes: this.#crashes,
    };
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#watchdog);
    for (const scheduled of this.#open) this.#cancel(scheduled);
    await Promise.all(this.#slots.splice(0).map(({ thread }) => thread.kill()));
  }

  #enqueue(scheduled: ScheduledTask): void {
    this.#pending.add(scheduled);
    if (scheduled.priority !== 'batch' && !this.#slots.some(({ activity }) => activity.type === 'idle')) {
      // Whichever thread comes back first takes it.
      for (const slot of this.#slots) if (slot.activity.type === 'working') slot.pause();
    }
    if (this.#dispatchDue) return;
    this.#dispatchDue = true;
    queueMicrotask(() => this.#dispatch());
  }

  #settle(scheduled: ScheduledTask, outcome: Outcome<unknown>): void {
    if (this.#open.delete(scheduled)) scheduled.settle(outcome);
  }

  #cancel(scheduled: ScheduledTask): void {
    if (scheduled.settled) return;
    this.#settle(scheduled, { status: 'cancelled' });
    if (this.#pending.remove(scheduled)) return;
    for (const slot of this.#slots) slot.release(scheduled);
    this.#slotAtWorkOn(scheduled)?.thread.cancel(scheduled.id);
  }

  #slotAtWorkOn(scheduled: ScheduledTask): ThreadSlot | undefined {
    return this.#slots.find(
      ({ activity }) => activity.type === 'working' && activity.tasks.includes(scheduled),
    );
  }

  #dispatch(): void {
    this.#dispatchDue = false;
    if (this.#closed) return;
    const { threads, batchThreads = threads } = this.#options;
    const rows = Math.ceil(this.#pending.count('batch') / batchThreads);
    for (const [index, slot] of this.#slots.entries()) {
      if (slot.activity.type !== 'idle') continue;
      const assignment = slot.choose(this.#pending, index < batchThreads ? rows : 0);
      slot.wantsHelp &&= assignment?.tasks.some((scheduled) => slot.held.has(scheduled)) ?? false;
      if (assignment || slot.forget.length > 0)
        this.#work(slot, assignment ?? { priorityClass: 'short', tasks: [] });
    }
    const singles = this.#pending.count('short') + this.#pending.count('long');
    const batch = this.#pending.count('batch');
    const coming = this.#slots.filter((slot) => slot.pausing && slot.activity.type === 'helping');
    const helpers = this.#slots.filter((slot) => !slot.pausing && slot.activity.type === 'helping');
    for (const slot of helpers.slice(0, Math.max(0, singles + batch - coming.length))) slot.pause();
    assignHelpers(this.#slots, threads - this.#slots.length, (helper, leader) => {
      helper.activity = { type: 'helping', leader };
      this.#await(helper, helper.thread.help(leader.thread));
    });

    const booting = this.#slots.filter(({ activity }) => activity.type === 'booting').length;
    const ready = this.#slots.length - booting;
    const forBatch = Math.min(ready + batch, batchThreads);
    const wanted = this.#slots.some((slot) => slot.wantsHelp) ? threads : Math.max(ready + singles, forBatch);
    while (this.#slots.length < Math.min(wanted, threads)) this.#addSlot();
  }

  #addSlot(): void {
    const onWantsHelp = (): void => {
      slot.wantsHelp = slot.activity.type === 'working';
      this.#dispatch();
    };
    const slot: ThreadSlot = new ThreadSlot(
      new Thread(this.#options, onWantsHelp, (error) => this.#lose(slot, error.message)),
    );
    this.#slots.push(slot);
    this.#await(slot, slot.thread.boot());
  }

  #work(slot: ThreadSlot, assignment: SlotWork): void {
    const { tasks } = assignment;
    const since = runningSeconds();
    slot.activity = { type: 'working', since, ...assignment };
    const steps = tasks.map((scheduled) => {
      scheduled.lastTurn = since;
      return {
        id: scheduled.id,
        task: slot.held.has(scheduled) ? null : scheduled.task,
        limit: scheduled.limit,
      };
    });
    const quantum = tasks[0] ? quantumOf(tasks[0]) : 0;
    this.#await(slot, slot.thread.work({ type: 'work', steps, quantum, forget: slot.forget.splice(0) }));
  }

  #await(slot: ThreadSlot, turn: Promise<Report[]>): void {
    turn.then(
      (reports) => this.#endTurn(slot, reports),
      (error: unknown) => this.#lose(slot, error instanceof Error ? error.message : String(error)),
    );
  }

  #endTurn(slot: ThreadSlot, reports: readonly Report[]): void {
    if (!this.#slots.includes(slot)) return;
    const { activity } = slot;
    if (activity.type === 'working') {
      slot.charge(activity, runningSeconds() - activity.since);
      for (const [index, scheduled] of activity.tasks.entries())
        this.#record(slot, scheduled, reports[index]);
    }
    slot.activity = { type: 'idle' };
    slot.pausing = false;
    slot.unwantedSince = null;
    this.#dispatch();
  }

  #record(slot: ThreadSlot, scheduled: ScheduledTask, report: Report | undefined): void {
    if (scheduled.settled) slot.forget.push(scheduled.id);
    else if (!report) this.#pending.add(scheduled);
    else if (report.status === 'paused') {
      slot.held.add(scheduled);
      scheduled.report(report.progress, report.seconds);
    } else {
      slot.held.delete(scheduled);
      this.#settle(
        scheduled,
        report.status === 'done' ? report : { status: 'failed', message: report.message },
      );
    }
  }

  /** Only the task at work takes the blame. The others that the thread held start again elsewhere. */
  #lose(slot: ThreadSlot, message: string): void {
    if (!this.#slots.includes(slot)) return;
    this.#slots = this.#slots.filter((other) => other !== slot);
    this.#crashes++;
    this.#options.warn?.(`A thread was lost: ${message}`);
    const { activity, thread } = slot;
    const atWork = activity.type === 'working' ? activity.tasks : [];
    const culprit = atWork.find(({ id }) => id === thread.current) ?? atWork[0];
    if (culprit) this.#settle(culprit, { status: 'crashed', message });
    for (const scheduled of new Set([...slot.held, ...atWork])) {
      scheduled.used = 0;
      if (!scheduled.settled) this.#pending.add(scheduled);
    }
    thread.kill().catch(() => {});
    if (activity.type !== 'booting') this.#dispatch();
    else if (this.#slots.length === 0) {
      // No thread can start, and trying again at once would never end.
      for (const scheduled of this.#open) {
        this.#pending.remove(scheduled);
        this.#settle(scheduled, { status: 'crashed', message });
      }
    }
  }

  /** The fallback for a slice that does not return, and so never reads its flags. */
  #killStuckThreads(): void {
    const { graceSeconds = 2 } = this.#options;
    for (const slot of this.#slots) {
      const { activity, thread } = slot;
      const scheduled = activity.type === 'working' && activity.tasks.find(({ id }) => id === thread.current);
      const unwanted = scheduled ? scheduled.settled : activity.type === 'helping' && slot.pausing;
      slot.unwantedSince = unwanted ? (slot.unwantedSince ?? runningSeconds()) : null;
      if (slot.unwantedSince !== null && runningSeconds() - slot.unwantedSince > graceSeconds)
        this.#lose(slot, 'It did not stop when it was asked to');
      else if (
        scheduled &&
        runningSeconds() - activity.since >
          Math.max(0, scheduled.limit - scheduled.used) + 5 * graceSeconds + FINISHING_SHARE * scheduled.limit
      )
        this.#lose(slot, 'The task did not stop at its time limit');
    }
  }
}
