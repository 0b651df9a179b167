import { parse } from 'node:path';
import { namesOf, type Field } from '#shared/forms/fields';
import { ENOUGH_COPIES, type Template } from '#shared/forms/template';
import { fileError, FlatleafError } from '#shared/work/errors';
import { Copies } from '../forms/copies';
import { tooLittlePrint } from '../forms/load';
import { MOST_PAGES } from '../forms/parse-template';
import { templateFileText } from '../forms/template-file';
import { languageFile } from '../platform/languages';
import { readUserFile } from '../platform/read-file';
import { Staging } from '../platform/staging';
import type { Engine } from '../pool/engine';
import { fileEngine, listPages, type InputOptions, type InputPage } from './inputs';

export interface MakeTemplateOptions extends InputOptions {
  /** A `.json` file. It holds its pictures. */
  output: string;
  /** Of the print that fields are named from: Tesseract's codes, such as `eng`, or paths of `.traineddata` files. */
  languages?: readonly string[];
  /** Replace an output that exists. An input is never replaced. */
  force?: boolean;
}

/** One page of the form. */
export interface TemplatePage {
  /** The input whose pixels the boxes are in, and the page's number in it from 1. */
  file: string;
  page: number;
  output: string;
  /** How many of the inputs are this page. Several are made into a blank. */
  copies: number;
  fields: Field[];
}

/** Writes a template file with the fields that are found on a form. The inputs are its pages, or copies of them. */
export async function template(inputs: readonly string[], options: MakeTemplateOptions): Promise<TemplatePage[]> {
  const { output, force, languages, signal } = options;
  if (!/\.json$/i.test(output)) throw new FlatleafError('usage', `${output}: a template's name must end in .json.`);
  languages?.forEach(languageFile);

  using engine = fileEngine();
  const pages = await listPages(engine, inputs, options);
  await using staging = new Staging({ force, inputs: pages.map(({ source }) => source.key) });
  await staging.check(output);

  const groups = await sortCopies(engine, pages, options);
  if (groups.length === 0) throw tooLittlePrint(inputs[0]);
  const templates: Template[] = [];
  for (const copies of groups) {
    const picture = { name: copies.first.name, bytes: await copies.blank(), index: 0 };
    const own = await engine.run('ownFields', { picture: copies.first }, { signal });
    const taken = templates.flatMap(({ fields }) => namesOf(fields));
    const fields = own.length > 0 ? own : await engine.run('findFields', { picture, languages, taken }, { signal });
    templates.push({ name: parse(output).name, picture, fields });
  }
  await staging.write(output, templateFileText(templates));
  signal?.throwIfAborted();
  await staging.commit();
  return groups.map(({ first, count }, index) => ({
    ...{ file: first.name, page: first.index + 1, output },
    ...{ copies: count, fields: templates[index].fields },
  }));
}

/** The pages of the form, in the order in which each first comes. */
async function sortCopies(
  engine: Engine,
  pages: readonly InputPage[],
  options: MakeTemplateOptions,
): Promise<Copies[]> {
  const { signal, onProgress, onWarning } = options;
  const groups: Copies[] = [];
  for (const [done, { source, info }] of pages.entries()) {
    let isCopy = false;
    // Pages of one digital form can be nearly alike, and nobody has written on them.
    for (const group of info.digital ? [] : groups) isCopy ||= await group.add(source);
    if (!isCopy) {
      const { name, index, password } = source;
      const group = await Copies.of(
        engine,
        { name, index, password, bytes: await readUserFile(source.key, name) },
        { signal },
      );
      if (group) groups.push(group);
      else if (pages.length > 1) onWarning?.(`${name}: page ${index + 1} has too little print, and is left out.`);
    }
    if (groups.length > MOST_PAGES)
      throw fileError('bad-template', source.name, `a form may have ${MOST_PAGES} pages.`);
    onProgress?.(done + 1, pages.length);
  }
  const most = Math.max(...groups.map(({ count }) => count));
  return groups.filter(({ first, count }) => {
    const page = `${first.name}: page ${first.index + 1}`;
    const isStray = count === 1 && most >= ENOUGH_COPIES;
    if (isStray) onWarning?.(`${page} is like none of the copies, and is left out.`);
    else if (count > 1 && count < ENOUGH_COPIES)
      onWarning?.(`${page} has one other copy. Answers that both give stay in the blank.`);
    return !isStray;
  });
}
