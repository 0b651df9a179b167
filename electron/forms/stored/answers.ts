import type { Column } from '#shared/forms/columns';
import { alphabetOf, answerKind } from '#shared/forms/fields';
import { chosenPupil, withPupils } from '#shared/forms/pupils';
import { doubtedIf, type FieldValue, type Reading } from '#shared/forms/reading';
import type { Pupil } from '#shared/forms/roster';
import {
  firstPage,
  formOf,
  placeOf,
  sheetAnswers,
  type Form,
  type ReadPage,
  type SheetAnswers,
} from '#shared/forms/rows';
import { SheetSorter, type Sheet } from '#shared/forms/sheets';
import { OTHER_REVISION, pagesOfForm } from '#shared/forms/template';
import type { Answer, AnswerRow, StoredKey } from '#shared/ipc/answers';
import type { Progress } from '#shared/work/progress';
import type { Library } from '../../library/library';
import type { Corrections, StoredPage } from '../../library/page-row';
import type { StoredTemplate } from '../../library/templates';
import { hasPpOcr } from '../../platform/readers';
import type { Engine } from '../../pool/engine';
import { inOrder } from '../../pool/in-order';
import { modelOf } from './templates';

const NO_TEMPLATE = 'it has no template.';
const IS_KEY = 'it is the key.';
const FITS_BADLY = "part of the template's print is not in its place.";

export interface AnsweredPage extends ReadPage<Answer> {
  page: StoredPage;
  /** In its document, from 1. */
  number: number;
}

/** A document's results table: what was read from its pages, under a person's corrections. */
export class AnswerTable {
  readonly key: StoredKey | undefined;
  readonly roster: Pupil[] | undefined;
  readonly #templates = new Map<number | null, { template: StoredTemplate; form: Form; index: number }>();

  constructor(
    private readonly library: Library,
    readonly documentId: number,
    private readonly languages: readonly string[],
  ) {
    this.key = library.documents.keyOf(documentId);
    this.roster = library.documents.rosterOf(documentId);
    const all = library.templates.list();
    for (const first of all.filter(({ followsId }) => followsId === null)) {
      const pages = pagesOfForm(all, first);
      const form = formOf(first.name, pages);
      pages.forEach((template, index) => this.#templates.set(template.id, { template, form, index }));
    }
  }

  get title(): string {
    return this.library.documents.get(this.documentId).title;
  }

  /** As far as the pages have been read. */
  sheets(): Sheet<AnsweredPage>[] {
    const pages = this.library.pages.of(this.documentId);
    return sorted(pages.map((page, index) => this.#answered(page, index + 1, this.#cached(page))));
  }

  rows(): AnswerRow[] {
    const sheets = this.sheets();
    return this.withPupils(sheets.map((sheet) => this.answers(sheet))).map(({ fields, ...rest }, at) => {
      const sheet = sheets[at];
      const isWaiting = sheet.some((one) => one && (one.form ? !one.readings : one.page.pending));
      const pages = sheet.map((one) => one && { ...versionOf(one.page), number: one.number });
      const row = { pages, templateId: this.#templateOf(firstPage(sheet).page)?.id ?? null };
      return isWaiting ? { ...row, answers: null } : { ...row, ...rest, answers: fields };
    });
  }

  /** A sheet that was made the key is nobody's work, and gets no score. */
  answers(sheet: Sheet<AnsweredPage>): SheetAnswers<Answer> {
    if (this.isKey(sheet)) return { ...sheetAnswers(sheet), score: null, unscored: IS_KEY };
    const pupil = this.roster && chosenPupil(firstPage(sheet).page.corrections);
    return { ...sheetAnswers(sheet, this.key), ...(pupil && { pupil }) };
  }

  /** Takes the answers of all sheets, as two may be one pupil's. */
  withPupils<Row extends SheetAnswers>(rows: Row[]): Row[] {
    const { roster, key } = this;
    if (!roster) return rows;
    const work = rows.filter(({ unscored }) => unscored !== IS_KEY);
    const matched = withPupils(work, { roster, key, columns: this.columns() });
    return rows.map((row) => matched[work.indexOf(row)] ?? row);
  }

  isKey(sheet: Sheet<AnsweredPage>): boolean {
    return sheet.some((one) => one && this.key?.pageIds.includes(one.page.id));
  }

  /** Those of every form that the pages are aligned to. Columns of one name are one. */
  columns(pages = this.library.pages.of(this.documentId)): Column[] {
    const forms = new Set(pages.flatMap((page) => this.#entryOf(page)?.form ?? []));
    const all = [...forms].flatMap(({ columns }) => columns);
    return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
  }

  async readMissing(engine: Engine, { signal, onProgress }: Progress): Promise<void> {
    const missing = this.library.pages
      .of(this.documentId)
      .filter((page) => this.#templateOf(page) && !this.#cached(page));
    const reads = inOrder(missing, engine.size, (page) => this.#read(engine, page, signal));
    for (let done = 1; !(await reads.next()).done; done++) onProgress(done, missing.length);
  }

  /** With every page read, and with the pictures of image fields. */
  async *readSheets(
    engine: Engine,
    pages: readonly StoredPage[],
    { signal, onProgress }: Progress,
  ): AsyncGenerator<Sheet<AnsweredPage>> {
    const read = async ([index, page]: [number, StoredPage]): Promise<AnsweredPage> => {
      // Pictures are not kept with the readings.
      const hasPictures = this.#templateOf(page)?.fields.some((field) => answerKind(field) === 'picture');
      return this.#answered(
        page,
        index + 1,
        (!hasPictures && this.#cached(page)) || (await this.#read(engine, page, signal)),
      );
    };
    const sorter = new SheetSorter<AnsweredPage>();
    for await (const page of inOrder(pages.entries(), engine.size, read)) {
      onProgress(page.number, pages.length);
      yield* sorter.add(page, placeOf(page));
    }
    yield* sorter.finish();
  }

  #entryOf({ recipe, templateId }: StoredPage): { template: StoredTemplate; form: Form; index: number } | undefined {
    return recipe.alignment ? this.#templates.get(templateId) : undefined;
  }

  #templateOf(page: StoredPage): StoredTemplate | undefined {
    return this.#entryOf(page)?.template;
  }

  /** Handwriting is read again once the reader for it is installed. */
  #readWith({ fields }: StoredTemplate): readonly string[] {
    return fields.some(alphabetOf) && hasPpOcr() ? [...this.languages, 'ppocr'] : this.languages;
  }

  #cached(page: StoredPage): Reading[] | undefined {
    const template = this.#templateOf(page);
    return template && this.library.answers.get(page, template.id, this.#readWith(template));
  }

  async #read(engine: Engine, page: StoredPage, signal?: AbortSignal): Promise<Reading[] | undefined> {
    const { library, languages } = this;
    const [template, { alignment, redactions }] = [this.#templateOf(page), page.recipe];
    if (!template || !alignment) return undefined;
    const readWith = this.#readWith(template);
    const { blanks } = await modelOf(library, engine, template);
    const request = { source: page.source, alignment, redactions, fields: template.fields, blanks, languages };
    const readings = await engine.run('readFields', request, { signal });
    library.answers.put(page, template, readWith, readings);
    return readings;
  }

  #answered(page: StoredPage, number: number, read: Reading[] | undefined): AnsweredPage {
    const entry = this.#entryOf(page);
    if (!entry) return { page, number, index: 0, reason: page.refusal ?? NO_TEMPLATE };
    const { template, form, index } = entry;
    const reasons = page.review.map(({ reason }) => reason);
    const isRevised = reasons.includes('other-revision');
    const readings =
      read && doubtedIf(isRevised, read).map((one, at) => corrected(one, page.corrections, template.fields[at].name));
    const warning = isRevised ? OTHER_REVISION : reasons.includes('fits-badly') ? FITS_BADLY : undefined;
    return { page, number, form, index, readings, warning };
  }
}

function sorted(pages: readonly AnsweredPage[]): Sheet<AnsweredPage>[] {
  const sorter = new SheetSorter<AnsweredPage>();
  return [...pages.flatMap((page) => sorter.add(page, placeOf(page))), ...sorter.finish()];
}

function versionOf({ id, revision }: StoredPage): { id: number; revision: number } {
  return { id, revision };
}

/** A correction of another kind was made before the field's type changed, and no longer applies. */
function corrected(reading: Reading, corrections: Corrections, name: string): Answer {
  if (reading.redacted) return reading;
  const value = Object.hasOwn(corrections, name) ? corrections[name] : undefined;
  return typeof value === typeof reading.value
    ? {
        ...reading,
        value: value as FieldValue,
        confidence: 1,
        doubt: undefined,
        unsure: undefined,
        read: reading.value,
      }
    : reading;
}
