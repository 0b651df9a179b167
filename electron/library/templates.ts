import { deserialize, serialize } from 'node:v8';
import type { Field } from '#shared/forms/fields';
import { pagesOfForm } from '#shared/forms/template';
import type { TemplateSummary } from '#shared/ipc/templates';
import type { Size } from '#shared/maths/geometry';
import type { PageRef } from '#shared/page/original';
import { FlatleafError } from '#shared/work/errors';
import type { History } from './history';
import type { Originals } from './originals';
import type { Corrections } from './page-row';
import type { Store, Value } from './store';

export interface StoredTemplate extends TemplateSummary {
  source: PageRef;
}

export interface NewTemplate extends Size {
  name: string;
  fields: Field[];
  /** A picture file of one page. */
  bytes: Uint8Array;
}

interface Row extends Omit<TemplateSummary, 'fields'> {
  fields: string;
  hash: string;
}

const ROWS = 'SELECT id, name, width, height, fields, follows_id AS followsId, original_hash AS hash FROM templates';

export class Templates {
  constructor(
    private readonly store: Store,
    private readonly history: History,
    private readonly originals: Originals,
  ) {}

  list(): StoredTemplate[] {
    return this.store.all<Row>(`${ROWS} ORDER BY name COLLATE NOCASE, id`).map(fromRow);
  }

  find(id: number | null): StoredTemplate | undefined {
    const row = this.store.get<Row>(`${ROWS} WHERE id = ?`, id);
    return row && fromRow(row);
  }

  get(id: number): StoredTemplate {
    const template = this.find(id);
    if (!template) throw new FlatleafError('not-found', 'That template is no longer in the library.');
    return template;
  }

  add({ name, width, height, fields, bytes }: NewTemplate): number {
    const sql =
      'INSERT INTO templates (name, width, height, fields, created_at, original_hash) VALUES (?, ?, ?, ?, ?, ?)';
    return this.store.write(() => {
      const hash = this.originals.add(bytes);
      return Number(this.store.run(sql, name, width, height, JSON.stringify(fields), Date.now(), hash).lastInsertRowid);
    });
  }

  /** The pages of the form that it belongs to. */
  pagesOf(id: number): StoredTemplate[] {
    return pagesOfForm(this.list(), this.get(id));
  }

  /** Makes it the page after the last of another form or, with null, the first page of its own. */
  setFollows(id: number, followsId: number | null): void {
    const before = followsId === null ? [] : this.pagesOf(followsId).map((page) => page.id);
    if (followsId !== null && (before.at(-1) !== followsId || before.includes(id)))
      throw new FlatleafError('usage', 'A page can only follow the last page of another form.');
    this.store.run('UPDATE templates SET follows_id = ? WHERE id = ?', followsId, id);
  }

  rename(id: number, name: string): void {
    this.store.run('UPDATE templates SET name = ? WHERE id = ?', name, id);
  }

  /** Drops all that was worked out from the old fields. A person's corrections follow a field that is renamed. */
  setFields(id: number, fields: readonly Field[]): void {
    const renamed = renamings(this.get(id).fields, fields);
    const follow = (json: Value): string =>
      JSON.stringify(renameKeys(JSON.parse(String(json)) as Corrections, renamed));
    const sql = 'SELECT id, corrections FROM pages WHERE template_id = ?';
    const pages = renamed.size > 0 ? this.store.all<{ id: number; corrections: string }>(sql, id) : [];
    this.store.write(() => {
      for (const page of pages) this.history.update('pages', page.id, { corrections: follow(page.corrections) });
      this.store.run('UPDATE templates SET fields = ?, model = NULL WHERE id = ?', JSON.stringify(fields), id);
      this.store.run('DELETE FROM page_answers WHERE template_id = ?', id);
    });
    this.history.amend(new Set(pages.map((page) => page.id)), 'corrections', follow);
  }

  /** Its pages stay aligned, since an alignment stands alone. */
  delete(id: number): void {
    this.store.write(() => {
      this.store.run('DELETE FROM templates WHERE id = ?', id);
      this.originals.eraseUnused();
    });
    this.history.forget();
    this.store.flushLog();
  }

  /** What the engine made of the template, if it was kept under this `version` and can still be read. */
  cachedModel(id: number, version: string): unknown {
    const bytes = this.store.column<Uint8Array | null>('SELECT model FROM templates WHERE id = ?', id).at(0);
    try {
      const kept = bytes && (deserialize(bytes) as { version: string; model: unknown });
      return kept?.version === version ? kept.model : undefined;
    } catch {
      // A newer V8 wrote it, and it can be made again.
      return undefined;
    }
  }

  /** Does nothing if the fields have changed while the model was being made. */
  cacheModel({ id, fields }: StoredTemplate, version: string, model: unknown): void {
    const sql = 'UPDATE templates SET model = ? WHERE id = ? AND fields = ?';
    this.store.run(sql, serialize({ version, model }), id, JSON.stringify(fields));
  }
}

/** The fields that have kept their place in the list and changed their name: from old names to new. */
function renamings(before: readonly Field[], after: readonly Field[]): Map<string, string> {
  if (before.length !== after.length) return new Map();
  const names = new Set(after.map(({ name }) => name));
  return new Map(before.flatMap(({ name }, index) => (names.has(name) ? [] : [[name, after[index].name] as const])));
}

function renameKeys(corrections: Corrections, renamed: ReadonlyMap<string, string>): Corrections {
  const newNames = new Set(renamed.values());
  // What is under a new name is left from a field that was removed.
  const kept = Object.entries(corrections).filter(([name]) => !newNames.has(name));
  return Object.fromEntries(kept.map(([name, value]) => [renamed.get(name) ?? name, value]));
}

function fromRow({ hash, fields, ...row }: Row): StoredTemplate {
  return { ...row, fields: JSON.parse(fields) as Field[], source: { key: hash, name: row.name, index: 0 } };
}
