import { fieldsSchema, MOST_FIELDS, type Field, type FieldType } from '#shared/forms/fields';
import type { Box, Size } from '#shared/geometry';
import type { TemplateSummary } from '#shared/ipc/templates';
import { api } from '../../app/api';
import { freeNames, layOutGrid, tidy, type Grid } from './boxes';

const NAME_STEMS: Record<FieldType, string> = { text: 'text', checkbox: 'box', choice: 'q', image: 'image' };

/** The size that a field starts with when it is added by a button, in shares of the picture's width. */
const FIRST_SIZES: Record<FieldType, readonly [width: number, height: number]> = {
  text: [0.4, 0.045],
  checkbox: [0.03, 0.03],
  choice: [0.2, 0.25],
  image: [0.3, 0.1],
};

/** A template's fields while they are being drawn. Every finished change is saved, and can be undone. */
export class Draft {
  fields = $state.raw<Field[]>([]);
  /** The index of the selected field. */
  selected = $state<number>();
  /** What dragging on the picture makes. */
  tool = $state<FieldType>('text');
  /** Where a block of bubbles is being laid out, before it becomes fields. */
  gridArea = $state.raw<Box>();
  grid = $state<Grid>({ questions: 5, values: ['A', 'B', 'C', 'D'], direction: 'rows', fill: 0.65 });

  readonly picture: Size;
  readonly #id: number;
  #saved: Field[];
  #past = $state.raw<Field[][]>([]);
  #future = $state.raw<Field[][]>([]);

  constructor({ id, width, height, fields }: TemplateSummary) {
    [this.#id, this.picture, this.#saved, this.fields] = [id, { width, height }, fields, fields];
  }

  get field(): Field | undefined {
    return this.selected === undefined ? undefined : this.fields.at(this.selected);
  }

  get gridOptions(): ReturnType<typeof layOutGrid> {
    return this.gridArea ? layOutGrid(this.gridArea, this.grid) : [];
  }

  get canAddGrid(): boolean {
    return this.gridOptions.length > 0 && fieldsSchema.safeParse(this.#withGrid()).success;
  }

  select(index: number | undefined): void {
    [this.selected, this.gridArea] = [index, undefined];
  }

  /** Makes a field of the tool's type, or for choices starts a grid. With no box, it is in the middle. */
  add(box = this.#firstBox()): void {
    const { tool: type, fields } = this;
    this.select(undefined);
    if (type === 'choice') this.gridArea = box;
    else if (fields.length < MOST_FIELDS) {
      this.#commit([...fields, { name: freeNames(NAME_STEMS[type], 1, fields)[0], type, box: tidy(box) }]);
      this.selected = fields.length;
    }
  }

  addGrid(): void {
    if (!this.canAddGrid) return;
    const first = this.fields.length;
    this.#commit(this.#withGrid());
    this.select(first);
  }

  /** Shows the selected field changed, as during a drag. */
  show(field: Field): void {
    if (this.selected !== undefined) this.fields = this.fields.with(this.selected, field);
  }

  /** Keeps what is shown. */
  save(): void {
    this.#commit(this.fields);
  }

  /** Changes the selected field, or returns what is wrong with the change. */
  change(field: Field): string | undefined {
    const { error } = fieldsSchema.safeParse(this.fields.with(this.selected ?? 0, field));
    if (error) return error.issues[0].message;
    this.show(field);
    this.save();
    return undefined;
  }

  remove(): void {
    const { selected, fields } = this;
    if (selected === undefined) return;
    this.#commit(fields.toSpliced(selected, 1));
    this.selected = fields.length > 1 ? Math.min(selected, fields.length - 2) : undefined;
  }

  undo(): void {
    const fields = this.#past.at(-1);
    if (!fields) return;
    [this.#past, this.#future] = [this.#past.slice(0, -1), [...this.#future, this.#saved]];
    this.#store(fields);
  }

  redo(): void {
    const fields = this.#future.at(-1);
    if (!fields) return;
    [this.#past, this.#future] = [[...this.#past, this.#saved], this.#future.slice(0, -1)];
    this.#store(fields);
  }

  #commit(fields: Field[]): void {
    if (JSON.stringify(fields) === JSON.stringify(this.#saved)) return;
    [this.#past, this.#future] = [[...this.#past, this.#saved], []];
    this.#store(fields);
  }

  #store(fields: Field[]): void {
    [this.fields, this.#saved] = [fields, fields];
    if (!this.field) this.selected = undefined;
    void api.setTemplateFields({ id: this.#id, fields });
  }

  #withGrid(): Field[] {
    const names = freeNames(NAME_STEMS.choice, this.gridOptions.length, this.fields);
    return [
      ...this.fields,
      ...this.gridOptions.map((options, index): Field => ({ name: names[index], type: 'choice', options })),
    ];
  }

  #firstBox(): Box {
    const { width, height } = this.picture;
    const [across, down] = FIRST_SIZES[this.tool].map((share) => Math.min(share * width, height));
    return [(width - across) / 2, (height - down) / 2, across, down];
  }
}
