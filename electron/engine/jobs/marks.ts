import { fieldBounds, type Field } from '#shared/forms/fields';
import type { Blank } from '#shared/ipc/signing';
import type { Mark } from '#shared/marks/mark';
import { bounds, boxCorners, centreOf, contains, mapQuad, type Box, type Size } from '#shared/maths/geometry';
import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { pageMap } from '../geometry/page-map';
import { renderPage } from '../render';
import type { OpenPage, Workspace } from '../workspace';

/** In pixels: A4 at 200 dpi. */
const FORM_SIDE = 2340;

const BLANK_KINDS: Partial<Record<Field['type'], Blank['kind']>> = {
  text: 'text',
  image: 'signature',
  checkbox: 'tick',
};

interface PageRequest {
  source: PageRef;
  recipe: Recipe;
}

export const markJobs = {
  /** From shares of the page to pixels of the original. */
  async pinMarks(workspace: Workspace, { source, recipe, marks }: PageRequest & { marks: Mark[] }): Promise<Mark[]> {
    const { toOriginal } = pageMap(recipe, (await workspace.source(source)).info);
    return marks.map((mark) => ({ ...mark, place: mapQuad(mark.place, toOriginal) }));
  },

  /** A PDF's own fields, or else the boxes and lines that are printed on the page. */
  async findBlanks(
    workspace: Workspace,
    { source, recipe, languages }: PageRequest & { languages: readonly string[] },
  ): Promise<Blank[]> {
    const page = { source: await workspace.source(source), recipe };
    const own = ownBlanks(page);
    if (own.length > 0) return own;
    const { picture } = await renderPage(page.source, { ...recipe, marks: [] }, FORM_SIDE);
    const fields = await (await import('../forms/find')).findFields(picture, { languages });
    return fields.flatMap((field) => blanksOf(field, picture));
  },
};

function ownBlanks({ source: { original, ref, info }, recipe }: OpenPage): Blank[] {
  const { toPage } = pageMap(recipe, info);
  return (original.document?.widgets(ref.index) ?? [])
    .map(({ kind, name, value, box, isFilled }): Blank => ({
      kind: kind === 'checkbox' || kind === 'radio' ? 'tick' : kind,
      name: kind === 'radio' ? `${name} ${value}` : name,
      group: kind === 'radio' ? name : undefined,
      box: bounds(boxCorners(box).map(([x, y]) => toPage([x * info.width, y * info.height]))),
      isFilled,
    }))
    .filter(({ box }) => contains([0, 0, 1, 1], centreOf(box)));
}

function blanksOf(field: Field, { width, height }: Size): Blank[] {
  const blank = (kind: Blank['kind'], name: string, [x, y, across, down]: Box): Blank => ({
    kind,
    name,
    box: [x / width, y / height, across / width, down / height],
    isFilled: false,
  });
  if ('options' in field) return field.options.map(({ value, box }) => blank('tick', `${field.name} ${value}`, box));
  const kind = BLANK_KINDS[field.type];
  return kind ? [blank(kind, field.name, fieldBounds(field))] : [];
}
