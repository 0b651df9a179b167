import { boxesOf } from '#shared/forms/fields';
import { formOf, type Form } from '#shared/forms/rows';
import type { FeatureChoice, Template } from '#shared/forms/template';
import type { Size } from '#shared/maths/geometry';
import { FlatleafError } from '#shared/work/errors';
import type { TemplateModel } from '../engine/jobs/templates';
import type { Engine, RunOptions } from '../pool/engine';
import { readTemplateFile } from './template-file';
import { MOST_PAGES, templateError } from './parse-template';

export interface ReadyTemplate extends Template {
  /** As it was given. */
  file: string;
  model: TemplateModel;
  form: Form;
  /** Which page of the form it is, from 0. */
  index: number;
}

interface LoadOptions extends RunOptions {
  features?: FeatureChoice;
}

/** Reads and prepares template files. Each page is a template, and the pages of a file with fields are one form. */
export async function loadTemplates(
  engine: Engine,
  files: readonly string[],
  options: LoadOptions = {},
): Promise<ReadyTemplate[]> {
  if (files.length === 0)
    throw new FlatleafError('usage', 'Name a template: a picture or PDF of the form, or a template file.');
  const { features = 'auto', signal } = options;
  const load = async (file: string): Promise<ReadyTemplate[]> => {
    const templates = await templatesIn(engine, file, options);
    const ready = templates.map(async (template) => {
      const model = await engine.run('prepareTemplate', { ...template, features }, { signal });
      return { ...template, file, model };
    });
    const usable = (await Promise.all(ready)).filter(({ model }) => model.isUsable);
    const isLost =
      templates.filter(({ fields }) => fields.length > 0).length >
      usable.filter(({ fields }) => fields.length > 0).length;
    if (usable.length === 0 || isLost) throw tooLittlePrint(file);
    const whole = formOf(file, usable);
    return usable.map((page, index) =>
      whole.columns.length > 0 ? { ...page, form: whole, index } : { ...page, form: formOf(file, [page]), index: 0 },
    );
  };
  return (await Promise.all(files.map(load))).flat();
}

/** The templates in a file, each checked against its picture. */
export async function templatesIn(
  engine: Engine,
  file: string,
  options: RunOptions = {},
): Promise<(Template & Size)[]> {
  const { namesPages, pages } = await readTemplateFile(file);
  const templates: (Template & Size)[] = [];
  for (const template of pages) {
    const sizes = await engine.run('measureTemplate', { picture: template.picture }, options);
    templates.push(...(namesPages ? [checked(template, sizes, file)] : eachPage(template, sizes, file)));
  }
  return templates.map((page, index) =>
    templates.length > 1 ? { ...page, name: `${page.name}, page ${index + 1}` } : page,
  );
}

function checked(template: Template, sizes: readonly Size[], file: string): Template & Size {
  const size = sizes.at(template.picture.index);
  if (!size)
    throw templateError(file, [`"page" is ${template.picture.index + 1}, and its picture has ${sizes.length}.`]);
  const strays = fieldsOffPicture(template, size);
  if (strays.length > 0) throw templateError(file, strays);
  return { ...template, ...size };
}

function eachPage(template: Template, sizes: readonly Size[], file: string): (Template & Size)[] {
  if (sizes.length > MOST_PAGES) {
    throw templateError(file, [`it has ${sizes.length} pages, and a template may have ${MOST_PAGES}. Split it first.`]);
  }
  return sizes.map((size, index) => ({ ...template, ...size, picture: { ...template.picture, index } }));
}

/** Pixels. Rounding may put a box at the picture's edge slightly over it. */
const OVERHANG = 1;

function fieldsOffPicture({ fields }: Template, { width, height }: Size): string[] {
  return fields.flatMap((field) => {
    const stray = boxesOf(field).find(([x, y, w, h]) => Math.max(-x, -y, x + w - width, y + h - height) > OVERHANG);
    const picture = `the picture, which is ${width} × ${height} pixels. A box is [x, y, width, height].`;
    return stray ? `field ${JSON.stringify(field.name)}: the box [${stray.join(', ')}] is not inside ${picture}` : [];
  });
}

/** The files that the templates were read from, which no output may replace. */
export function templatePaths(templates: readonly ReadyTemplate[]): string[] {
  return templates.flatMap(({ file, picture }) => [file, picture.name]);
}

export function tooLittlePrint(file: string): FlatleafError {
  return templateError(file, ['its picture has too little print to align anything to.']);
}
