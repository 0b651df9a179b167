import type { PageVersion } from '#shared/app/library';
import type { Reading } from '#shared/forms/reading';
import type { Store } from './store';
import type { StoredTemplate } from './templates';

/** What was read from each page's fields: a cache, dropped when the page's picture or its template's fields change. */
export class Answers {
  constructor(private readonly store: Store) {}

  /** One for each of the template's fields. */
  get({ id, revision }: PageVersion, templateId: number, languages: readonly string[]): Reading[] | undefined {
    const sql = `SELECT readings FROM page_answers JOIN pages ON id = page_id
      WHERE id = ? AND revision = ? AND page_answers.template_id = ? AND languages = ?`;
    const json = this.store.column<string>(sql, id, revision, templateId, languages.join('+')).at(0);
    return json === undefined ? undefined : (JSON.parse(json) as Reading[]);
  }

  /** Does nothing if the page or the fields have changed while they were being read. */
  put(page: PageVersion, template: StoredTemplate, languages: readonly string[], readings: readonly Reading[]): void {
    this.store.run(
      `INSERT OR REPLACE INTO page_answers (page_id, template_id, languages, readings)
        SELECT pages.id, templates.id, ?, ? FROM pages, templates
        WHERE pages.id = ? AND revision = ? AND templates.id = ? AND fields = ?`,
      languages.join('+'),
      JSON.stringify(
        readings.map(({ value, confidence, doubt, unsure, redacted }) => ({
          value,
          confidence,
          doubt,
          unsure,
          redacted,
        })),
      ),
      page.id,
      page.revision,
      template.id,
      JSON.stringify(template.fields),
    );
  }
}
