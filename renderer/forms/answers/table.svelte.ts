import { isDoubtful, type Field } from '#shared/forms/fields';
import { clamp } from '#shared/geometry';
import type { Answer, AnswerRow, TemplateSummary } from '#shared/ipc/templates';
import { templates } from '../templates.svelte';

export type Place = readonly [row: number, column: number];

export interface Cell {
  row: AnswerRow;
  template: TemplateSummary;
  field: Field;
  answer: Answer;
}

/** A document's answers as rows and columns, and which cell is selected. Column 0 is the page itself. */
export class Table {
  #wanted = $state.raw<Place>([0, 1]);

  constructor(private readonly source: () => AnswerRow[]) {}

  readonly rows: AnswerRow[] = $derived.by(() => this.source());

  readonly templates: TemplateSummary[] = $derived(
    templates.all.filter(({ id }) => this.rows.some(({ templateId }) => templateId === id)),
  );

  /** The fields of every template in use. Fields of one name share a column. */
  readonly columns: Field[] = $derived(
    this.templates
      .flatMap(({ fields }) => fields)
      .filter(({ name }, index, all) => all.findIndex((field) => field.name === name) === index),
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

  cellAt([rowIndex, column]: Place): Cell | undefined {
    const row = this.rows.at(rowIndex);
    const template = templates.find(row?.templateId);
    const field = column > 0 && template?.fields.find(({ name }) => name === this.columns[column - 1].name);
    if (!row?.answers || !template || !field || !Object.hasOwn(row.answers, field.name)) return undefined;
    return { row, template, field, answer: row.answers[field.name] };
  }
}
