import type { Database, RunResult, Statement } from 'better-sqlite3';
import { explainSqliteError } from './sqlite-errors';

export type Value = string | number | Uint8Array | null;

/** The one connection to a library: prepared statements, transactions, and word of changes. */
export class Store {
  #db: Database;
  readonly #statements = new Map<string, Statement>();
  readonly #listeners = new Set<() => void>();

  constructor(db: Database) {
    this.#db = db;
  }

  get db(): Database {
    return this.#db;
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
    if (this.#db.inTransaction) return change();
    const result = this.#explained(() => this.#db.transaction(change).immediate());
    this.#announce();
    return result;
  }

  onChange(listener: () => void): void {
    this.#listeners.add(listener);
  }

  /** Carries on with another connection, after the file has been replaced. */
  reconnect(db: Database): void {
    this.#statements.clear();
    this.#db = db;
    this.#announce();
  }

  #announce(): void {
    for (const listener of this.#listeners) listener();
  }

  #prepare(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.#db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explainSqliteError(error, this.#db.name);
    }
  }
}
