import type { Database } from 'better-sqlite3';

/** A trigger of this connection alone, so that it belongs to the code and can change without a migration. */
export function addTrigger(db: Database, name: string, event: string, ...actions: string[]): void {
  db.exec(`CREATE TEMP TRIGGER ${name} AFTER ${event} BEGIN ${actions.join('; ')}; END`);
}
