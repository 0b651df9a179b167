import type { Database, RunResult, Statement } from 'better-sqlite3';
import { FlatleafError } from '#shared/work/errors';
import { explainSqliteError } from './sqlite-errors';

export type Value = string | number | Uint8Array | null;

/** Milliseconds between two tries to empty the log while another program is reading it. */
const FLUSH_INTERVAL = 1000;

/** The one connection to a library: prepared statements, transactions, and word of changes. */
export class Store {
  readonly db: Database;
  readonly #statements = new Map<string, Statement>();
  readonly #listeners = new Set<() => void>();
  #isFrozen = false;
  #dataVersion?: number;
  #nextFlush?: NodeJS.Timeout;

  constructor(db: Database) {
    this.db = db;
  }

  get isFrozen(): boolean {
    return this.#isFrozen;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#explained(() => this.#prepare(sql).all(...values) as Row[]);
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller knows its query's columns
  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.#explained(() => this.#prepare(sql).get(...values) as Row | undefined);
  }

  /** The first column of each row. */
  column<Cell extends Value>(sql: string, ...values: Value[]): Cell[] {
    return this.all<Record<string, Cell>>(sql, ...values).map((row) => Object.values(row)[0]);
  }

  run(sql: string, ...values: Value[]): RunResult {
    return this.write(() => this.#prepare(sql).run(...values));
  }

  /** Runs `change` as one transaction, or as part of the one under way. When this returns, it is on the disk. */
  write<Result>(change: () => Result): Result {
    if (this.db.inTransaction) return change();
    if (this.#isFrozen) throw new FlatleafError('write-failed', 'The library is being restored. Try again after that.');
    const result = this.#explained(() => this.db.transaction(change).immediate());
    this.#announce();
    return result;
  }

  onChange(listener: () => void): void {
    this.#listeners.add(listener);
  }

  /** Tells the listeners if another program has written to the library since this was last called. */
  noticeOthers(): void {
    if (this.#isFrozen) return;
    const [version] = this.column<number>('PRAGMA data_version');
    if (version !== (this.#dataVersion ?? version)) this.#announce();
    this.#dataVersion = version;
  }

  /** From now on, reads see the library as it is at this moment, whatever the app does to it. For a reader alone. */
  holdStill(): void {
    this.#explained(() => this.db.exec('BEGIN; SELECT 1 FROM documents LIMIT 1'));
  }

  /** Refuses writes while another connection rewrites the file. */
  async whileFrozen<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#isFrozen = true;
    try {
      return await work();
    } finally {
      this.#isFrozen = false;
      this.#announce();
    }
  }

  /**
   * Folds the log into the library and empties it, which ends the last copies of whatever was erased. False if another
   * program is still reading them: it is then tried again until that one has finished.
   */
  flushLog(): boolean {
    clearTimeout(this.#nextFlush);
    const patience = this.db.pragma('busy_timeout', { simple: true }) as number;
    this.db.pragma('busy_timeout = 0');
    try {
      const isBusy = this.#explained(() => this.db.pragma('wal_checkpoint(TRUNCATE)', { simple: true })) === 1;
      if (isBusy) this.#nextFlush = setTimeout(() => this.flushLog(), FLUSH_INTERVAL).unref();
      return !isBusy;
    } finally {
      this.db.pragma(`busy_timeout = ${patience}`);
    }
  }

  close(): void {
    clearTimeout(this.#nextFlush);
    this.db.close();
  }

  #announce(): void {
    for (const listener of this.#listeners) listener();
  }

  #prepare(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explainSqliteError(error, this.db.name);
    }
  }
}
