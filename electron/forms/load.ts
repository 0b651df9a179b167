import { FlatleafError } from '#shared/errors';
import { boxesOf } from '#shared/forms/fields';
import type { Size } from '#shared/geometry';
import type { FeatureChoice, Template } from '#shared/forms/template';
import type { TemplateModel } from '../engine/jobs/forms';
import type { Engine, RunOptions } from '../jobs/engine';
import { readTemplateFile } from './template-file';
import { templateError } from './parse-template';

/** Every page is tried against every template, so a long PDF given by mistake would take hours. */
const MOST_PAGES = 50;

export interface ReadyTemplate extends Template {
  /** As it was given. */
  file: string;
  model: TemplateModel;
}

interface LoadOptions extends RunOptions {
  features?: FeatureChoice;
}

/** Reads and prepares template files. Each page of a bare PDF is a template of its own. */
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
    if (usable.length === 0) throw tooLittlePrint(file);
    return usable;
  };
  return (await Promise.all(files.map(load))).flat();
}

/** The templates in a file, each checked against its picture. */
export async function templatesIn(
  engine: Engine,
  file: string,
  options: RunOptions = {},
): Promise<(Template & Size)[]> {
  const { namesPage, ...template } = await readTemplateFile(file);
  const pages = await engine.run('measureTemplate', { picture: template.picture }, options);
  if (namesPage) {
    if (template.picture.index >= pages.length)
      throw templateError(file, [`"page" is ${template.picture.index + 1}, and its picture has ${pages.length}.`]);
    const size = pages[template.picture.index];
    const strays = fieldsOffPicture(template, size);
    if (strays.length > 0) throw templateError(file, strays);
    return [{ ...template, ...size }];
  }
  if (pages.length > MOST_PAGES) {
    throw templateError(file, [`it has ${pages.length} pages, and a template may have ${MOST_PAGES}. Split it first.`]);
  }
  return pages.map((size, index) => ({
    ...template,
    ...size,
    name: pages.length > 1 ? `${template.name}, page ${index + 1}` : template.name,
    picture: { ...template.picture, index },
  }));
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
