import type { Store, Value } from './store';

const STEPS_KEPT = 500;

type Table = 'documents' | 'pages';

/** Column names come from this code alone, never from a user. */
export type Columns = Record<string, Value>;

interface Change {
  table: Table;
  id: number;
  before: Columns;
  after: Columns;
}

interface Step {
  label: string;
  group?: symbol;
  changes: Change[];
}

/**
 * Writes rows of documents and pages, and can take those writes back. Undoing never deletes:
 * a row that a step made goes to the trash.
 */
export class History {
  readonly #store: Store;
  #done: Step[] = [];
  #undone: Step[] = [];
  #recording?: Change[];

  constructor(store: Store) {
    this.#store = store;
  }

  /**
   * Runs `edit` as one transaction and one undo step. Steps of the same `group`, one after another, undo as one.
   * Without a label it is no step: nobody has just asked for it, so undo must not take it back.
   */
  record<Result>(label: string | null, edit: () => Result, group?: symbol): Result {
    if (this.#recording) return edit();
    const changes: Change[] = (this.#recording = []);
    try {
      const result = this.#store.write(edit);
      if (label !== null && changes.length > 0) this.#push({ label, group, changes });
      return result;
    } finally {
      this.#recording = undefined;
    }
  }

  insert(table: Table, columns: Columns): number {
    const names = Object.keys(columns);
    const sql = `INSERT INTO ${table} (${names.join()}) VALUES (${names.map(() => '?').join()})`;
    const id = Number(this.#store.run(sql, ...Object.values(columns)).lastInsertRowid);
    this.#recording?.push({ table, id, before: { trashed_at: Date.now() }, after: { trashed_at: null } });
    return id;
  }

  /**
   * Writes and records only the columns that differ, and says whether any did. Outside `record`, this is the
   * program's own work and no undo step.
   */
  update(table: Table, id: number, wanted: Columns): boolean {
    const row = this.#store.get<Columns>(
      `SELECT ${['id', ...Object.keys(wanted)].join()} FROM ${table} WHERE id = ?`,
      id,
    );
    const differing = Object.keys(wanted).filter((name) => row && row[name] !== wanted[name]);
    if (!row || differing.length === 0) return false;
    const [before, after] = [row, wanted].map((all) => Object.fromEntries(differing.map((name) => [name, all[name]])));
    this.#set(table, id, after);
    this.#recording?.push({ table, id, before, after });
    return true;
  }

  /** A row has become several: whatever a step did to it, that step did to them all. */
  bequeath(table: Table, rowId: number, heirs: readonly number[]): void {
    for (const step of [...this.#done, ...this.#undone]) {
      step.changes = step.changes.flatMap((change) =>
        change.table === table && change.id === rowId ? heirs.map((id) => ({ ...change, id })) : change,
      );
    }
  }

  /** Revises every value that undo or redo could put into a page's column, to match a change that is no step. */
  amend(pageIds: ReadonlySet<number>, column: string, revise: (value: Value) => Value): void {
    for (const change of [...this.#done, ...this.#undone].flatMap(({ changes }) => changes)) {
      if (change.table !== 'pages' || !pageIds.has(change.id) || !(column in change.after)) continue;
      change.before = { ...change.before, [column]: revise(change.before[column]) };
      change.after = { ...change.after, [column]: revise(change.after[column]) };
    }
  }

  /** Returns the step's label, or null if there was none. */
  undo(): string | null {
    const step = this.#done.at(-1);
    this.#replay(step?.changes.toReversed() ?? [], 'before');
    this.#undone.push(...this.#done.splice(-1));
    return step?.label ?? null;
  }

  redo(): string | null {
    const step = this.#undone.at(-1);
    this.#replay(step?.changes ?? [], 'after');
    this.#done.push(...this.#undone.splice(-1));
    return step?.label ?? null;
  }

  /** For when rows, originals or templates that a step names have gone for good. */
  forget(): void {
    this.#done = [];
    this.#undone = [];
  }

  #push(step: Step): void {
    const last = this.#done.at(-1);
    if (step.group && last?.group === step.group) last.changes.push(...step.changes);
    else this.#done = [...this.#done.slice(1 - STEPS_KEPT), step];
    this.#undone = [];
  }

  #replay(changes: Change[], side: 'before' | 'after'): void {
    this.#store.write(() => {
      for (const change of changes) this.#set(change.table, change.id, change[side]);
    });
  }

  #set(table: Table, id: number, columns: Columns): void {
    const assignments = Object.keys(columns).map((name) => `${name} = ?`);
    this.#store.run(`UPDATE ${table} SET ${assignments.join()} WHERE id = ?`, ...Object.values(columns), id);
  }
}
