import { Queue } from 'bullmq';
import type { SearchKind, Task } from '../task.ts';
import type { Ticket } from '../ticket.ts';
import { encode } from './codec.ts';
import type { Connection } from './connection.ts';
import { type Assignment, PREFIX, QUEUES, type QueueName } from './protocol.ts';

/** A server's side of the BullMQ queues. */
export class Outbox {
  readonly #connection: Connection;
  readonly #server: string;
  readonly #queues: Record<QueueName, Queue<string>>;
  readonly #unsent = new Set<Ticket>();

  constructor(connection: Connection, server: string) {
    this.#connection = connection;
    this.#server = server;
    const open = (name: QueueName): Queue<string> =>
      new Queue<string>(name, {
        connection: connection.redis,
        prefix: PREFIX,
        defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
        streams: { events: { maxLen: 100 } },
      }).on('error', connection.complain);
    this.#queues = { searches: open('searches'), rows: open('rows') };
  }

  /** Tickets added in one turn of the event loop travel together. During an outage they are dropped. */
  add(ticket: Ticket): void {
    if (this.#unsent.size === 0) setImmediate(() => this.#send());
    this.#unsent.add(ticket);
  }

  /** Takes it back, unless a worker has taken it first. */
  async withdraw(ticket: Ticket): Promise<void> {
    if (this.#unsent.delete(ticket) || !this.#connection.ready) return;
    await this.#queues[queueOf(ticket)].remove(this.#jobId(ticket)).catch(this.#connection.complain);
  }

  /** Those of the tickets that are in no queue. */
  async missing(tickets: readonly Ticket[]): Promise<Ticket[]> {
    const keys = tickets.map((ticket) => this.#queues[queueOf(ticket)].toKey(this.#jobId(ticket)));
    const found = await Promise.all(keys.map((key) => this.#connection.redis.exists(key)));
    return tickets.filter((_, index) => found[index] === 0);
  }

  async close(): Promise<void> {
    await Promise.all(QUEUES.map((name) => this.#queues[name].close()));
  }

  #jobId({ id }: Ticket): string {
    return `${this.#server}-${id}`;
  }

  #send(): void {
    const tickets = [...this.#unsent].filter(({ settled }) => !settled);
    this.#unsent.clear();
    if (!this.#connection.ready) return;
    for (const name of QUEUES) {
      const jobs = tickets
        .filter((ticket) => queueOf(ticket) === name)
        .map((ticket) => {
          const { id, priority, limit } = ticket;
          const task = ticket.task as Task<SearchKind>;
          const data = encode({ server: this.#server, id, task, priority, limit } satisfies Assignment);
          // BullMQ serves jobs without a priority first.
          return {
            name: task.kind,
            data,
            opts: { jobId: this.#jobId(ticket), priority: priority === 'job' ? 1 : 0 },
          };
        });
      if (jobs.length > 0) this.#queues[name].addBulk(jobs).catch(this.#connection.complain);
    }
  }
}

function queueOf({ priority }: Ticket): QueueName {
  return priority === 'batch' ? 'rows' : 'searches';
}
