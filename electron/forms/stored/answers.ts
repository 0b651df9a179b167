import { parse } from 'node:path';
import type { FieldValue, Reading } from '#shared/forms/fields';
import type { Answer, AnswerRow } from '#shared/ipc/templates';
import type { Progress } from '#shared/progress';
import type { Origin } from '../../export/naming';
import { ownPictureFolder, writeTable, type ReadRow } from '../table';
import type { Engine } from '../../jobs/engine';
import { inOrder } from '../../jobs/in-order';
import type { Library } from '../../library/library';
import type { Corrections, StoredPage } from '../../library/page-row';
import type { StoredTemplate } from '../../library/templates';
import type { Edit } from '../../documents/edits';
import { modelOf } from './templates';

const NO_TEMPLATE = 'it has no template.';
const FITS_BADLY = "part of the template's print is not in its place.";

/** A document's results table: what was read from its pages, under a person's corrections. */
export class AnswerTable {
  readonly #templates: Map<number | null, StoredTemplate>;

  constructor(
    private readonly library: Library,
    private readonly documentId: number,
    private readonly languages: readonly string[],
  ) {
    this.#templates = new Map(library.templates.list().map((template) => [template.id, template]));
  }

  rows(): AnswerRow[] {
    return this.library.pages.of(this.documentId).map((page) => this.#row(page, this.#cached(page)));
  }

  async readMissing(engine: Engine, { signal, onProgress }: Progress): Promise<void> {
    const missing = this.library.pages
      .of(this.documentId)
      .filter((page) => this.#templateOf(page) && !this.#cached(page));
    const reads = inOrder(missing, engine.size, (page) => this.#read(engine, page, signal));
    for (let done = 1; !(await reads.next()).done; done++) onProgress(done, missing.length);
  }

  /** The save dialog has asked about a file that exists. */
  async export(
    engine: Engine,
    pages: readonly StoredPage[],
    output: string,
    { signal, onProgress }: Progress,
  ): Promise<void> {
    const columns = new Set(pages.flatMap((page) => this.#templateOf(page)?.fields.map(({ name }) => name) ?? []));
    let done = 0;
    const toRow = async ([index, page]: [number, StoredPage]): Promise<{ row: ReadRow; origin: Origin }> => {
      const template = this.#templateOf(page);
      // Pictures are not kept with the readings.
      const hasPictures = template?.fields.some(({ type }) => type === 'image');
      const readings = (!hasPictures && this.#cached(page)) || (await this.#read(engine, page, signal));
      const { answers, reason, warning } = this.#row(page, readings);
      onProgress(++done, pages.length);
      const row = {
        file: page.source.name,
        page: index + 1,
        template: template?.name ?? null,
        fields: answers ?? {},
        reason,
        warning,
      };
      return { row, origin: { id: this.documentId, name: parse(output).name } };
    };
    const destination = { output, force: true, pictureFolder: await ownPictureFolder(output), signal };
    await writeTable(inOrder(pages.entries(), engine.size, toRow), [...columns], destination);
  }

  #templateOf({ recipe, templateId }: StoredPage): StoredTemplate | undefined {
    return recipe.alignment ? this.#templates.get(templateId) : undefined;
  }

  #cached(page: StoredPage): Reading[] | undefined {
    const template = this.#templateOf(page);
    return template && this.library.answers.get(page, template.id, this.languages);
  }

  async #read(engine: Engine, page: StoredPage, signal?: AbortSignal): Promise<Reading[] | undefined> {
    const { library, languages } = this;
    const [template, { alignment, redactions }] = [this.#templateOf(page), page.recipe];
    if (!template || !alignment) return undefined;
    const { blanks } = await modelOf(library, engine, template);
    const request = { source: page.source, alignment, redactions, fields: template.fields, blanks, languages };
    const readings = await engine.run('readFields', request, { signal });
    library.answers.put(page, template, languages, readings);
    return readings;
  }

  #row(page: StoredPage, readings: Reading[] | undefined): AnswerRow {
    const template = this.#templateOf(page);
    const row = { page: { id: page.id, revision: page.revision }, templateId: template?.id ?? null, answers: null };
    if (!template) return page.pending ? row : { ...row, answers: {}, reason: page.refusal ?? NO_TEMPLATE };
    if (!readings) return row;
    const answers = template.fields.map(
      ({ name }, index) => [name, corrected(readings[index], page.corrections, name)] as const,
    );
    return {
      ...row,
      answers: Object.fromEntries(answers),
      warning: page.review.some(({ reason }) => reason === 'fits-badly') ? FITS_BADLY : undefined,
    };
  }
}

/** A correction of another kind was made before the field's type changed, and no longer applies. */
function corrected(reading: Reading, corrections: Corrections, name: string): Answer {
  if (reading.redacted) return reading;
  const value = Object.hasOwn(corrections, name) ? corrections[name] : undefined;
  return typeof value === typeof reading.value
    ? { ...reading, value: value as FieldValue, confidence: 1, read: reading.value }
    : reading;
}

/** Null goes back to what was read. */
export function correctAnswer(field: string, value: FieldValue | null): Edit {
  return ({ corrections }) => {
    const others = Object.entries(corrections).filter(([name]) => name !== field);
    return { changes: [{ corrections: Object.fromEntries(value === null ? others : [...others, [field, value]]) }] };
  };
}
