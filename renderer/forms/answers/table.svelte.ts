import type { PageVersion } from '#shared/app/library';
import { columnsOf, type Column } from '#shared/forms/columns';
import { isDoubtful } from '#shared/forms/reading';
import type { Result } from '#shared/forms/score';
import { pagesOfForm } from '#shared/forms/template';
import type { Answer, AnswerRow } from '#shared/ipc/answers';
import type { TemplateSummary } from '#shared/ipc/templates';
import { clamp } from '#shared/maths/geometry';
import { templates } from '../templates.svelte';

export type Place = readonly [row: number, column: number];

export interface Cell {
  page: PageVersion;
  template: TemplateSummary;
  column: Column;
  answer: Answer;
  result?: Result;
}

interface FormColumns {
  pages: TemplateSummary[];
  columns: Column[];
}

/** In its document, such as "3, 4". */
export function pageNumbers({ pages }: AnswerRow): string {
  return pages.flatMap((page) => page?.number ?? []).join(', ');
}

/** A document's answers as rows and columns, and which cell is selected. Column 0 is the sheet itself. */
export class Table {
  #wanted = $state.raw<Place>([0, 1]);

  constructor(private readonly source: () => AnswerRow[]) {}

  readonly rows: AnswerRow[] = $derived.by(() => this.source());

  readonly templates: TemplateSummary[] = $derived(
    templates.all.filter(({ id }) => this.rows.some(({ templateId }) => templateId === id)),
  );

  /** By the id of any template in use. */
  readonly #forms: Partial<Record<number, FormColumns>> = $derived(
    Object.fromEntries(
      this.templates.map((template) => {
        const pages = pagesOfForm(templates.all, template);
        return [template.id, { pages, columns: columnsOf(pages.map(({ fields }) => fields)) }];
      }),
    ),
  );

  /** Those of every form in use. Columns of one name are one. */
  readonly columns: Column[] = $derived(
    this.templates
      .flatMap(({ id }) => this.#forms[id]?.columns ?? [])
      .filter(({ name }, index, all) => all.findIndex((column) => column.name === name) === index),
  );

  readonly doubts: Place[] = $derived.by(() =>
    this.rows.flatMap(({ answers }, row) =>
      this.columns.flatMap(({ name }, index): Place[] =>
        answers && Object.hasOwn(answers, name) && isDoubtful(answers[name]) ? [[row, index + 1]] : [],
      ),
    ),
  );

  get selected(): Place {
    const [row, column] = this.#wanted;
    return [clamp(row, 0, this.rows.length - 1), this.rows.at(row)?.reason ? 0 : clamp(column, 0, this.columns.length)];
  }

  select([row, column]: Place): void {
    this.#wanted = [clamp(row, 0, this.rows.length - 1), clamp(column, 0, this.columns.length)];
  }

  /** Keeps its column through a row that has no cells. */
  moveBy(down: number, across: number): void {
    this.select([this.selected[0] + down, (across === 0 ? this.#wanted : this.selected)[1] + across]);
  }

  /** Goes round to the first after the last. */
  selectNextDoubt(): void {
    const [row, column] = this.selected;
    const next =
      this.doubts.find((place) => place[0] > row || (place[0] === row && place[1] > column)) ?? this.doubts.at(0);
    if (next) this.select(next);
  }

  /** Of the sheets that were scored. Undefined if the key has no such question. */
  shareRight(name: string): number | undefined {
    const results = this.rows.flatMap(({ results = {} }) => (Object.hasOwn(results, name) ? results[name] : []));
    return results.length > 0 ? results.filter((result) => result === 'right').length / results.length : undefined;
  }

  cellAt([rowIndex, columnIndex]: Place): Cell | undefined {
    const { pages, answers, templateId, results = {} } = this.rows.at(rowIndex) ?? {};
    const form = this.#forms[templateId ?? 0];
    const column = columnIndex > 0 && form?.columns.find(({ name }) => name === this.columns[columnIndex - 1].name);
    const page = column && pages?.[column.page];
    if (!form || !column || !page || !answers || !Object.hasOwn(answers, column.name)) return undefined;
    const result = Object.hasOwn(results, column.name) ? results[column.name] : undefined;
    return { page, template: form.pages[column.page], column, answer: answers[column.name], result };
  }
}
