import type { Alignment } from '#shared/forms/alignment';
import { REDACTED, type Field, type Reading } from '#shared/forms/fields';
import type { Box, Quad, Size } from '#shared/geometry';
import type { PageRef } from '#shared/original';
import type { Raster } from '#shared/raster';
import type { AlignOutcome, FeatureChoice, MatchReport, PointPair, Template, TemplatePicture } from '#shared/forms/template';
import { alignScan, openScan } from '../forms/align';
import { drawMatches, reportMatches } from '../forms/align/inspect';
import { alignByPoints } from '../forms/align/manual';
import { prepareTemplate, type PreparedTemplate } from '../forms/align/prepare';
import { openOriginal, type Original } from '../codecs';
import { encodeJpeg, encodePng } from '../codecs/write';
import { cropField, readFields, renderAligned, type AlignedPage } from '../forms/read';
import { findBlanks, type Blank } from '../forms/read/blanks';
import { coveredFields } from '../forms/read/covered';
import { crop, scaleBox } from '../forms/read/crop';
import { luma } from '../kernels/basic';
import type { Workspace } from '../workspace';

const JPEG_QUALITY = 90;

/** A picture with fewer anchors than this has nothing by which to tell one form from another. */
const FEWEST_ANCHORS = 8;

/** All that is worked out from a template once: plain data, to be kept and handed to each job. */
export interface TemplateModel extends PreparedTemplate {
  /** For each field. */
  blanks: Blank[][];
  isUsable: boolean;
}

interface Pairing {
  source: PageRef;
  model: TemplateModel;
}

interface AlignedSource {
  source: PageRef;
  alignment: Alignment;
  redactions?: Quad[];
}

export const formJobs = {
  /** The size of each page of a template's file. */
  async measureTemplate(_: Workspace, { picture }: { picture: TemplatePicture }): Promise<Size[]> {
    return (await open(picture)).info.pages.map(({ width, height }) => ({ width, height }));
  },

  /** The template's page as a picture file of its own, with the same pixels and none of the file's metadata. */
  async isolateTemplate(_: Workspace, { picture }: { picture: TemplatePicture }): Promise<Uint8Array> {
    const original = await open(picture);
    const pixels = await original.decode(picture.index);
    return original.info.format === 'jpeg' || original.info.format === 'heic'
      ? encodeJpeg(pixels, JPEG_QUALITY)
      : encodePng(pixels);
  },

  async prepareTemplate(
    _: Workspace,
    { picture, fields, features }: Pick<Template, 'picture' | 'fields'> & { features?: FeatureChoice },
  ): Promise<TemplateModel> {
    const pixels = await decode(picture);
    const written = fields.flatMap((field) => (field.type === 'text' || field.type === 'image' ? [field.box] : []));
    const prepared = await prepareTemplate(pixels, features, written);
    const isUsable = prepared.fine.anchors.length >= FEWEST_ANCHORS;
    return { ...prepared, blanks: findBlanks(luma(pixels), fields), isUsable };
  },

  /** Aligns a page to the best of the templates. `ms` leaves out decoding. */
  async align(
    workspace: Workspace,
    { source, models }: { source: PageRef; models: TemplateModel[] },
  ): Promise<AlignOutcome & { ms: number }> {
    const picture = await pixelsOf(workspace, source);
    const start = performance.now();
    const outcome = alignScan(await openScan(picture), models);
    return { ...outcome, ms: Math.round(performance.now() - start) };
  },

  async alignByPoints(
    workspace: Workspace,
    { source, model, points }: Pairing & { points: PointPair[] },
  ): Promise<Alignment> {
    return alignByPoints(await pixelsOf(workspace, source), model, points);
  },

  async reportMatches(workspace: Workspace, { source, model }: Pairing): Promise<MatchReport> {
    return reportMatches(await openScan(await pixelsOf(workspace, source)), model);
  },

  /** The match report as an encoded picture. */
  async drawMatches(
    workspace: Workspace,
    { source, model, picture, format }: Pairing & { picture: TemplatePicture; format: 'png' | 'jpeg' },
  ): Promise<Uint8Array> {
    const scan = await pixelsOf(workspace, source);
    const drawn = drawMatches(scan, await decode(picture), reportMatches(await openScan(scan), model));
    return format === 'png' ? encodePng(drawn) : encodeJpeg(drawn, JPEG_QUALITY);
  },

  /** A reading for each field. That of an image field comes with its picture, as a PNG. */
  async readFields(
    workspace: Workspace,
    request: AlignedSource & { fields: Field[]; blanks: Blank[][]; languages?: readonly string[] },
  ): Promise<(Reading & { png?: Uint8Array })[]> {
    const { fields, blanks, languages } = request;
    const page = await alignedPage(workspace, request);
    const readings = await readFields(page, fields, blanks, languages);
    const covered = await fieldsUnderRedactions(workspace, request);
    return fields.map((field, index) => {
      if (field.type === 'image') return { ...readings[index], png: encodePng(cropField(page, field)) };
      return covered[index] ? REDACTED : readings[index];
    });
  },

  coveredFields: fieldsUnderRedactions,

  /** A part of the aligned page as a JPEG, for the screen. The box is in the template's pixels. */
  async cropAligned(workspace: Workspace, request: AlignedSource & { box: Box }): Promise<Uint8Array> {
    const { picture, scale } = await alignedPage(workspace, request);
    return encodeJpeg(crop(picture, scaleBox(request.box, scale)), JPEG_QUALITY);
  },
};

async function pixelsOf(workspace: Workspace, source: PageRef): Promise<Raster> {
  return (await workspace.source(source)).pixels();
}

async function alignedPage(
  workspace: Workspace,
  { source, alignment, redactions }: AlignedSource,
): Promise<AlignedPage> {
  return renderAligned(await workspace.source(source), alignment, redactions);
}

async function fieldsUnderRedactions(
  workspace: Workspace,
  { source, alignment, redactions = [], fields }: AlignedSource & { fields: Field[] },
): Promise<boolean[]> {
  return coveredFields(fields, (await workspace.source(source)).info, alignment, redactions);
}

function open({ name, bytes }: TemplatePicture): Promise<Original> {
  return openOriginal(bytes, { key: name, name });
}

async function decode(picture: TemplatePicture): Promise<Raster> {
  return (await open(picture)).decode(picture.index);
}
