import { mapQuad, type Quad, type Size } from '#shared/maths/geometry';
import type { Fingerprint } from '#shared/page/fingerprint';
import type { PageInfo, PageRef } from '#shared/page/original';
import type { Kind, Recipe } from '#shared/page/recipe';
import type { PagePlan, ScanOptions } from '#shared/page/scan-options';
import { SEPARATOR_TEXT } from '#shared/page/stack';
import { encodeJpeg } from '../../formats/jpeg/write';
import { findBarcodes } from '../barcodes';
import { cleanedAs } from '../enhance/page-survey';
import { pageMap } from '../geometry/page-map';
import { coveringQuad } from '../geometry/quads';
import { replanPage } from '../plan';
import { planWithBlanks } from '../plan/blanks';
import { renderPage, trueSize } from '../render';
import { isBlank } from '../review/blank';
import { fingerprintPage } from '../review/fingerprint';
import { isSamePage } from '../review/same-page';
import type { Workspace } from '../workspace';

const PREVIEW_QUALITY = 88;
/** In pixels. A separator's code is large. */
const SEPARATOR_SIDE = 1000;

interface PageRequest {
  source: PageRef;
  recipe: Recipe;
}

export const pageJobs = {
  async plan(
    workspace: Workspace,
    { source, options }: { source: PageRef; options: ScanOptions },
  ): Promise<PagePlan[]> {
    return planWithBlanks(await workspace.source(source), options);
  },

  /** Measures the skew and the curve again after the corners have moved or a step was toggled. Keeps all else. */
  async replan(
    workspace: Workspace,
    { source, recipe, options }: PageRequest & { options: Pick<ScanOptions, 'deskew' | 'dewarp'> },
  ): Promise<PagePlan> {
    return replanPage(await workspace.source(source), recipe, options);
  },

  /** The page as a JPEG, for the screen. */
  async preview(
    workspace: Workspace,
    { source, recipe, maxSide }: PageRequest & { maxSide: number },
  ): Promise<Size & { jpeg: Uint8Array }> {
    const { picture } = await renderPage(await workspace.source(source), recipe, maxSide);
    return { width: picture.width, height: picture.height, jpeg: encodeJpeg(picture, PREVIEW_QUALITY) };
  },

  async cleanedAs(workspace: Workspace, { source, recipe }: PageRequest): Promise<Kind> {
    return cleanedAs(await workspace.source(source), recipe);
  },

  /** From shares of the rendered page (0 to 1) to pixels of the original, covering each quad even on a curved page. */
  async toOriginal(workspace: Workspace, { source, recipe, quads }: PageRequest & { quads: Quad[] }): Promise<Quad[]> {
    const { toOriginal } = pageMap(recipe, (await workspace.source(source)).info);
    return quads.map((quad) => coveringQuad(quad, toOriginal));
  },

  /** From pixels of the original to shares of the rendered page. */
  async toPage(workspace: Workspace, { source, recipe, quads }: PageRequest & { quads: Quad[] }): Promise<Quad[]> {
    const { toPage } = pageMap(recipe, (await workspace.source(source)).info);
    return quads.map((quad) => mapQuad(quad, toPage));
  },

  /** In millimetres. No picture is opened. */
  paperSizes(_: Workspace, { pages }: { pages: { info: PageInfo; recipe: Recipe }[] }): Size[] {
    return pages.map(({ info, recipe }) => trueSize(recipe, info));
  },

  async isSeparator(workspace: Workspace, { source, recipe }: PageRequest): Promise<boolean> {
    const { picture } = await renderPage(
      await workspace.source(source),
      { ...recipe, filter: 'original' },
      SEPARATOR_SIDE,
    );
    const codes = await findBarcodes(picture);
    return codes.some(({ text }) => text === SEPARATOR_TEXT);
  },

  async isBlank(workspace: Workspace, { source, recipe }: PageRequest): Promise<boolean> {
    return isBlank(await workspace.source(source), recipe);
  },

  async isSamePage(
    workspace: Workspace,
    { source, recipe, other }: PageRequest & { other: PageRequest },
  ): Promise<boolean> {
    const twin = { source: await workspace.source(other.source), recipe: other.recipe };
    return isSamePage({ source: await workspace.source(source), recipe }, twin);
  },

  async fingerprint(workspace: Workspace, { source, recipe }: PageRequest): Promise<Fingerprint> {
    return fingerprintPage(await workspace.source(source), recipe);
  },
};
