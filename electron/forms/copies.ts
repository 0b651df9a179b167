import type { TemplatePicture } from '#shared/forms/template';
import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { Copy, TemplateModel } from '../engine/jobs/templates';
import type { Engine, RunOptions } from '../pool/engine';

/** More add nothing to a blank but time and memory. */
const MOST_COPIES = 9;

/** Copies of one page of a form, on their way to becoming its blank. */
export class Copies {
  readonly #others: Copy[] = [];
  count = 1;

  private constructor(
    private readonly engine: Engine,
    readonly first: TemplatePicture,
    private readonly model: TemplateModel,
    private readonly run: RunOptions,
  ) {}

  /** Undefined if the picture has too little print to align anything to. */
  static async of(engine: Engine, first: TemplatePicture, run: RunOptions): Promise<Copies | undefined> {
    const model = await engine.run('prepareTemplate', { picture: first, fields: [] }, run);
    return model.isUsable ? new Copies(engine, first, model, run) : undefined;
  }

  /** False if the page is no copy of the first. */
  async add(source: PageRef, redactions: Recipe['redactions'] = []): Promise<boolean> {
    const outcome = await this.engine.run('align', { source, models: [this.model] }, this.run);
    if (!outcome.aligned || outcome.isRevised) return false;
    if (++this.count <= MOST_COPIES) this.#others.push({ source, alignment: outcome.alignment, redactions });
    return true;
  }

  /** A picture file in the first copy's pixels. */
  blank(): Promise<Uint8Array> {
    const { engine, first: picture, run } = this;
    return this.#others.length > 0
      ? engine.run('makeBlank', { picture, copies: this.#others }, run)
      : engine.run('isolateTemplate', { picture }, run);
  }
}
