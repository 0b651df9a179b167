import { FORMATS } from '#shared/files/formats';
import type { Alignment } from '#shared/forms/alignment';
import { fieldBounds, isMarked, type Field } from '#shared/forms/fields';
import type { FeatureChoice, Template, TemplatePicture } from '#shared/forms/template';
import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageRef } from '#shared/page/original';
import { UNTOUCHED, type Recipe } from '#shared/page/recipe';
import { encodeJpeg } from '../../formats/jpeg/write';
import { openOriginal } from '../../formats/open';
import { encodePng } from '../../formats/png/write';
import type { Original } from '../../formats/reader';
import { luma } from '../../imaging/channels';
import { prepareTemplate, type PreparedTemplate } from '../forms/align/prepare';
import { commonInk } from '../forms/blank';
import { findFields } from '../forms/find';
import { ownFields } from '../forms/find/own-fields';
import { findBlanks, type Blank } from '../forms/read/marks/blanks';
import { renderPage } from '../render';
import type { Workspace } from '../workspace';

export const JPEG_QUALITY = 90;

/** A picture with fewer anchors than this has nothing by which to tell one form from another. */
const FEWEST_ANCHORS = 8;

/** All that is worked out from a template once: plain data, to be kept and handed to each job. */
export interface TemplateModel extends PreparedTemplate {
  /** For each field. */
  blanks: Blank[][];
  isUsable: boolean;
}

/** A page laid on a template. */
export interface Copy extends Pick<Recipe, 'redactions'> {
  source: PageRef;
  alignment: Alignment;
}

export const templateJobs = {
  /** The size of each page of a template's file. */
  async measureTemplate(_: Workspace, { picture }: { picture: TemplatePicture }): Promise<Size[]> {
    return (await open(picture)).info.pages.map(({ width, height }) => ({ width, height }));
  },

  /** The template's page as a picture file of its own, with the same pixels and none of the file's metadata. */
  async isolateTemplate(_: Workspace, { picture }: { picture: TemplatePicture }): Promise<Uint8Array> {
    const original = await open(picture);
    const pixels = await original.decode(picture.index);
    return FORMATS[original.info.format].isLossy ? encodeJpeg(pixels, JPEG_QUALITY) : encodePng(pixels);
  },

  async prepareTemplate(
    _: Workspace,
    { picture, fields, features }: Pick<Template, 'picture' | 'fields'> & { features?: FeatureChoice },
  ): Promise<TemplateModel> {
    const pixels = await decodeTemplate(picture);
    const blanks = findBlanks(luma(pixels), fields);
    const prepared = await prepareTemplate(pixels, features, {
      written: fields.filter((field) => !isMarked(field)).map(fieldBounds),
      marked: blanks.flat().flatMap(({ box, isBorrowed }) => (isBorrowed ? [box] : [])),
    });
    return { ...prepared, blanks, isUsable: prepared.fine.anchors.length >= FEWEST_ANCHORS };
  },

  /** The form fields that a PDF's page has itself. None for any other picture. */
  async ownFields(_: Workspace, { picture }: { picture: TemplatePicture }): Promise<Field[]> {
    const { info, document } = await open(picture);
    return ownFields(document?.widgets(picture.index) ?? [], info.pages[picture.index]);
  },

  /** Proposes fields from the text. None gets a name that is `taken`. */
  async findFields(
    _: Workspace,
    { picture, ...options }: { picture: TemplatePicture; languages?: readonly string[]; taken?: readonly string[] },
  ): Promise<Field[]> {
    return findFields(await decodeTemplate(picture), options);
  },

  /** A PNG of the template's picture, without the ink that its other copies lack. */
  async makeBlank(
    workspace: Workspace,
    { picture, copies }: { picture: TemplatePicture; copies: Copy[] },
  ): Promise<Uint8Array> {
    const pictures = [await decodeTemplate(picture)];
    for (const { source, ...recipe } of copies) {
      pictures.push((await renderPage(await workspace.source(source), { ...UNTOUCHED, ...recipe })).picture);
    }
    return encodePng(commonInk(pictures));
  },
};

function open({ name, bytes, password }: TemplatePicture): Promise<Original> {
  return openOriginal(bytes, { key: name, name, password });
}

export async function decodeTemplate(picture: TemplatePicture): Promise<Raster> {
  return (await open(picture)).decode(picture.index);
}
