import { and, between, desc, eq, inArray, isNull, lt, ne, sql } from 'drizzle-orm';
import type { Connection } from './connection.ts';
import { placeholders, replacements } from './placeholders.ts';
import { batchRows, jobs } from './schema.ts';

export type JobRecord = typeof jobs.$inferSelect;
export type JobChange = Partial<Omit<JobRecord, 'serial' | 'id'>>;
export type RowRecord = Omit<typeof batchRows.$inferSelect, 'job'>;

export const HIDDEN = 'hidden';
/** Rows deleted in one transaction: a few milliseconds' work. */
const DELETED_AT_ONCE = 2000;

function prepare({ orm }: Connection) {
  const { placeholder } = sql;
  const span = between(batchRows.position, placeholder('first'), placeholder('last'));
  return {
    get: orm
      .select()
      .from(jobs)
      .where(and(eq(jobs.id, placeholder('id')), ne(jobs.status, HIDDEN)))
      .prepare(),
    rows: orm
      .select()
      .from(batchRows)
      .where(and(eq(batchRows.job, placeholder('job')), span))
      .orderBy(batchRows.position)
      .prepare(),
    putRow: orm
      .insert(batchRows)
      .values(placeholders(batchRows))
      .onConflictDoUpdate({
        target: [batchRows.job, batchRows.position],
        set: replacements(batchRows),
        setWhere: isNull(batchRows.status),
      })
      .prepare(),
  };
}

/** The jobs, and the rows of batches. */
export class JobStore {
  readonly #connection: Connection;
  readonly #queries: ReturnType<typeof prepare>;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#queries = prepare(connection);
  }

  /** Returns its serial number once it is on the disk itself. */
  add(job: Omit<JobRecord, 'serial'>): Promise<number> {
    const insert = this.#connection.orm.insert(jobs).values(job);
    return this.#connection.write(() => Number(insert.run().lastInsertRowid), { durable: true });
  }

  /** Changes the job and writes these rows of it, all or nothing. A row that has ended stays as it is. */
  async update(
    serial: number,
    change: () => JobChange,
    { rows = [], durable = false }: { rows?: readonly RowRecord[]; durable?: boolean } = {},
  ): Promise<void> {
    const action = (): void => {
      for (const row of rows) this.#queries.putRow.run({ ...row, job: serial });
      this.#connection.orm.update(jobs).set(change()).where(eq(jobs.serial, serial)).run();
    };
    await this.#connection.write(action, { durable });
  }

  get(id: string): JobRecord | null {
    return this.#connection.read(() => this.#queries.get.get({ id })) ?? null;
  }

  /** Newest first. */
  list(query: {
    before?: number | undefined;
    status?: string | undefined;
    limit: number;
  }): Pick<JobRecord, 'serial' | 'id'>[] {
    const { before, status, limit } = query;
    const wanted = and(
      status === undefined ? ne(jobs.status, HIDDEN) : eq(jobs.status, status),
      before === undefined ? undefined : lt(jobs.serial, before),
    );
    const select = this.#connection.orm.select({ serial: jobs.serial, id: jobs.id }).from(jobs);
    return this.#connection.read(() => select.where(wanted).orderBy(desc(jobs.serial)).limit(limit).all());
  }

  /** Oldest first. */
  withStatus(...statuses: string[]): JobRecord[] {
    const select = this.#connection.orm.select().from(jobs).where(inArray(jobs.status, statuses));
    return this.#connection.read(() => select.orderBy(jobs.serial).all());
  }

  endedBefore(time: number, limit: number): number[] {
    const select = this.#connection.orm.select({ serial: jobs.serial }).from(jobs);
    const rows = this.#connection.read(() => select.where(lt(jobs.finishedAt, time)).limit(limit).all());
    return rows.map(({ serial }) => serial);
  }

  rows(job: number, first: number, last: number): RowRecord[] {
    return this.#connection.read(() => this.#queries.rows.all({ job, first, last }));
  }

  /** Hides the job and deletes a part of it. Call it until it returns true. */
  deleteSome(serial: number): Promise<boolean> {
    const { orm } = this.#connection;
    return this.#connection.write(() => {
      const { changes } = orm.delete(batchRows).where(eq(batchRows.job, serial)).limit(DELETED_AT_ONCE).run();
      if (changes > 0) orm.update(jobs).set({ status: HIDDEN }).where(eq(jobs.serial, serial)).run();
      else orm.delete(jobs).where(eq(jobs.serial, serial)).run();
      return changes === 0;
    });
  }
}
