import type { Alignment } from '#shared/forms/alignment';
import { answerKind, fieldBounds, type Field } from '#shared/forms/fields';
import type { MarkUp } from '#shared/forms/mark-up';
import { REDACTED, type Reading } from '#shared/forms/reading';
import type { AlignOutcome, Correspondence, MatchReport, TemplatePicture } from '#shared/forms/template';
import type { Box, Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { isDamaged } from '#shared/page/review';
import { encodeJpeg } from '../../formats/jpeg/write';
import { encodePng } from '../../formats/png/write';
import type { EncodedPage, Encoding } from '../../formats/writer';
import { alignScan, openScan } from '../forms/align';
import { drawMatches, reportMatches } from '../forms/align/inspect';
import { alignByPoints } from '../forms/align/manual';
import { readFields } from '../forms/read';
import { coveredFields } from '../forms/read/covered';
import { atScanDetail, cropAligned, renderAligned, type AlignedPage } from '../forms/read/crop';
import type { Blank } from '../forms/read/marks/blanks';
import type { Workspace } from '../workspace';
import { encodePage } from '../write-page';
import { decodeTemplate, JPEG_QUALITY, type TemplateModel } from './templates';

const DAMAGED = 'its file is damaged. Copy it again, or scan the sheet again.';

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
  /** Aligns a page to the best of the templates. `ms` leaves out decoding. */
  async align(
    workspace: Workspace,
    { source, models }: { source: PageRef; models: TemplateModel[] },
  ): Promise<AlignOutcome & { ms: number }> {
    const page = await workspace.source(source);
    // All that follows a gap in a file is shifted, so its answers could be read from the wrong boxes.
    if (isDamaged(await page.doubts())) return { aligned: false, nearest: 0, reason: DAMAGED, ms: 0 };
    const picture = await page.pixels();
    const start = performance.now();
    const outcome = alignScan(await openScan(picture), models);
    return { ...outcome, ms: Math.round(performance.now() - start) };
  },

  async alignByPoints(
    workspace: Workspace,
    { source, model, points }: Pairing & { points: Correspondence[] },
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
    const drawn = drawMatches(scan, await decodeTemplate(picture), reportMatches(await openScan(scan), model));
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
      if (answerKind(field) === 'picture')
        return { ...readings[index], png: encodePng(cropAligned(page, fieldBounds(field))) };
      return covered[index] ? REDACTED : readings[index];
    });
  },

  /** A PDF of an aligned page with its marking drawn on it. */
  async encodeMarked(
    workspace: Workspace,
    request: { source: PageRef; recipe: Recipe; alignment: Alignment; markUp: MarkUp; encoding: Encoding },
  ): Promise<EncodedPage> {
    const { source, alignment, markUp, encoding } = request;
    const recipe = { ...request.recipe, turns: 0, alignment: atScanDetail(alignment) };
    const page = { source: await workspace.source(source), recipe };
    const { bytes, ...size } = await encodePage(page, encoding);
    return {
      ...size,
      bytes: await (await import('../../formats/pdf/write/mark-up')).markUpPdf(bytes, alignment.size, markUp),
    };
  },

  coveredFields: fieldsUnderRedactions,

  /** A part of the aligned page as a JPEG, for the screen. The box is in the template's pixels. */
  async cropAligned(workspace: Workspace, request: AlignedSource & { box: Box }): Promise<Uint8Array> {
    return encodeJpeg(cropAligned(await alignedPage(workspace, request), request.box), JPEG_QUALITY);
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
