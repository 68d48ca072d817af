import { fileURLToPath } from 'node:url';
import type { Database } from 'better-sqlite3';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { StoreError } from './store-error.ts';

/** "Cong", in the file's header. */
export const APPLICATION_ID = 0x436f6e67;

/** The statements of each migration, in order. A file's `user_version` counts those applied to it. */
export const MIGRATIONS: readonly (readonly string[])[] = readMigrationFiles({
  migrationsFolder: fileURLToPath(new URL('../../migrations', import.meta.url)),
}).map((migration) => migration.sql);

/** How many migrations the file has had. It only reads, and refuses a file that is not ours to change. */
export function schemaVersion(sqlite: Database): number {
  return sqlite.transaction(() => {
    const owner = sqlite.pragma('application_id', { simple: true });
    const isEmpty = owner === 0 && sqlite.prepare('select 1 from sqlite_master').get() === undefined;
    if (isEmpty) return 0;
    if (owner !== APPLICATION_ID) throw new StoreError('database-foreign', sqlite.name);
    const version = Number(sqlite.pragma('user_version', { simple: true }));
    if (version > MIGRATIONS.length) throw new StoreError('database-too-new', sqlite.name);
    return version;
  })();
}

/**
 * Applies what is missing, all or nothing. Drizzle's own migrator reads the version before it takes
 * the lock, so two processes that start together would both create the tables.
 */
export function migrate(sqlite: Database): void {
  sqlite
    .transaction(() => {
      for (const statement of MIGRATIONS.slice(schemaVersion(sqlite)).flat()) sqlite.exec(statement);
      // Written at every start, so that a file that cannot be written is noticed now.
      sqlite.pragma(`application_id = ${APPLICATION_ID}`);
      sqlite.pragma(`user_version = ${MIGRATIONS.length}`);
    })
    .immediate();
}
