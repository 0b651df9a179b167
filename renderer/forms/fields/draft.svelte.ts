import { clearOf, fieldsSchema, MOST_FIELDS, namesOf, tidy, type Field, type FieldType } from '#shared/forms/fields';
import { freeNames, nameStem } from '#shared/forms/names';
import type { TemplateSummary } from '#shared/ipc/templates';
import type { Box, Size } from '#shared/maths/geometry';
import { api } from '../../app/api';
import { layOutGrid, type Grid } from './boxes';
import { FIELD_TYPES } from './field-types';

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
  /** Whether the grid's questions take one mark each, and the name of the value that they spell, if any. */
  gridRules = $state({ chooseOne: false, partOf: '' });
  /** How the last search for fields went. */
  search = $state<'idle' | 'running' | 'fruitless'>('idle');
  /** How many of the fields have been found, and are not saved yet. */
  proposed = $state(0);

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

  /** Shows the fields that are found where there are none yet. Saving anything accepts them. */
  async propose(): Promise<void> {
    this.search = 'running';
    const proposal = await api.proposeFields(this.#id).finally(() => (this.search = 'idle'));
    // The person may have drawn some meanwhile.
    const found = clearOf(this.fields, proposal);
    [this.fields, this.proposed] = [[...this.fields, ...found], found.length];
    if (found.length === 0) this.search = 'fruitless';
  }

  discard(): void {
    [this.fields, this.proposed] = [this.#saved, 0];
    this.select(undefined);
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
      this.#commit([...fields, { name: freeNames(nameStem(type), 1, namesOf(fields))[0], type, box: tidy(box) }]);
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
    if (this.proposed > 0) return this.discard();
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
    [this.fields, this.#saved, this.proposed] = [fields, fields, 0];
    if (!this.field) this.selected = undefined;
    void api.setTemplateFields({ id: this.#id, fields });
  }

  #withGrid(): Field[] {
    const [{ chooseOne }, partOf] = [this.gridRules, this.gridRules.partOf.trim()];
    const names = freeNames(partOf ? `${partOf}.` : nameStem('choice'), this.gridOptions.length, namesOf(this.fields));
    const rules = { ...(chooseOne && { chooseOne }), ...(partOf && { partOf }) };
    return [
      ...this.fields,
      ...this.gridOptions.map((options, index): Field => ({ name: names[index], type: 'choice', options, ...rules })),
    ];
  }

  #firstBox(): Box {
    const { width, height } = this.picture;
    const [across, down] = FIELD_TYPES[this.tool].size.map((share) => Math.min(share * width, height));
    return [(width - across) / 2, (height - down) / 2, across, down];
  }
}
