import { deserialize, serialize } from 'node:v8';
import { FlatleafError } from '#shared/errors';
import type { Field } from '#shared/fields';
import type { Size } from '#shared/geometry';
import type { TemplateSummary } from '#shared/ipc/templates';
import type { PageRef } from '#shared/original';
import type { History } from './history';
import type { Originals } from './originals';
import type { Store } from './store';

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

const ROWS = 'SELECT id, name, width, height, fields, original_hash AS hash FROM templates';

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

  rename(id: number, name: string): void {
    this.store.run('UPDATE templates SET name = ? WHERE id = ?', name, id);
  }

  /** Drops all that was worked out from the old fields. A person's corrections follow a field that is renamed. */
  setFields(id: number, fields: readonly Field[]): void {
    this.store.write(() => {
      for (const [from, to] of renamings(this.get(id).fields, fields)) this.#moveCorrections(id, from, to);
      this.store.run('UPDATE templates SET fields = ?, model = NULL WHERE id = ?', JSON.stringify(fields), id);
      this.store.run('DELETE FROM page_answers WHERE template_id = ?', id);
    });
  }

  /** Its pages stay aligned, since an alignment stands alone. */
  delete(id: number): void {
    this.store.run('DELETE FROM templates WHERE id = ?', id);
    this.history.forget();
    this.originals.eraseUnused();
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

  #moveCorrections(templateId: number, from: string, to: string): void {
    const sql = 'SELECT id, corrections FROM pages WHERE template_id = ?';
    for (const page of this.store.all<{ id: number; corrections: string }>(sql, templateId)) {
      const moved = Object.entries(JSON.parse(page.corrections) as Record<string, unknown>)
        // What is under the new name is left from a field that was removed.
        .filter(([name]) => name !== to)
        .map(([name, value]) => [name === from ? to : name, value]);
      this.store.run(
        'UPDATE pages SET corrections = ? WHERE id = ?',
        JSON.stringify(Object.fromEntries(moved)),
        page.id,
      );
    }
  }
}

/** The fields that have kept their place in the list and changed their name, as old and new names. */
function renamings(before: readonly Field[], after: readonly Field[]): [from: string, to: string][] {
  if (before.length !== after.length) return [];
  const names = new Set(after.map(({ name }) => name));
  return before.flatMap(({ name }, index): [string, string][] => (names.has(name) ? [] : [[name, after[index].name]]));
}

function fromRow({ hash, fields, ...row }: Row): StoredTemplate {
  return { ...row, fields: JSON.parse(fields) as Field[], source: { key: hash, name: row.name, index: 0 } };
}
