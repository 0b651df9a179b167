import { columnsOf, type Column } from '#shared/forms/columns';
import { isDoubtful } from '#shared/forms/reading';
import { identifying, isPart } from '#shared/forms/roles';
import { pagesOfForm } from '#shared/forms/template';
import type { AnswerRow } from '#shared/ipc/answers';
import type { TemplateSummary } from '#shared/ipc/templates';
import { clamp } from '#shared/maths/geometry';
import { templates } from '../templates.svelte';
import type { Cell } from './cell';

export type Place = readonly [row: number, column: number];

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

  /** Those of every form in use. Columns of one name are one, and so are the parts of a joined value. */
  readonly columns: Column[] = $derived(
    this.templates
      .flatMap(({ id }) => this.#forms[id]?.columns ?? [])
      .filter((column, index, all) => !isPart(column) && all.findIndex(({ name }) => name === column.name) === index),
  );

  /** A name that is hard to read needs no look once the class list has settled it. */
  readonly doubts: Place[] = $derived.by(() => {
    const names = identifying(this.columns);
    return this.rows.flatMap(({ answers, pupil, pupilDoubt, results = {} }, row): Place[] => {
      const isSettled = (column: Column): boolean =>
        Boolean(pupil) && !pupilDoubt && names.includes(column) && !Object.hasOwn(results, column.name);
      const cells = this.columns.flatMap((column, index): Place[] =>
        answers && Object.hasOwn(answers, column.name) && isDoubtful(answers[column.name]) && !isSettled(column)
          ? [[row, index + 1]]
          : [],
      );
      return pupilDoubt ? [[row, 0], ...cells] : cells;
    });
  });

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

  /** Those that may say who wrote a sheet. */
  identityCells(row: number): Cell[] {
    return identifying(this.columns).flatMap((column) => this.cellAt([row, this.columns.indexOf(column) + 1]) ?? []);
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
    const isOwn = (other: Column): boolean =>
      !other.isJoined && other.page === column.page && column.indexes.includes(other.indexes[0]);
    const parts = form.columns.filter(isOwn).map(({ name }) => answers[name]);
    return { page, template: form.pages[column.page], column, answer: answers[column.name], parts, result };
  }
}
